namespace Mms.Tests;

/// <summary>The stepper of the manual. The tests of --plugin find it too.</summary>
public sealed class Midpoint : IStepper
{
    public string Name => "midpoint";

    public double Order => 2;

    public GridFunction Advance(TimeStep step) =>
        2 * step.Solve(step.Time + step.Tau / 2, step.Tau / 2, step.Y) - step.Y;

    public IEnumerable<Claim> Claims(StepSetting setting) =>
        [Claim.StepStability(Norm.L2, atMost: 1).Provided(setting is { IsPlain: true, M1: 0 }, "a constant L ≥ 0")];
}
