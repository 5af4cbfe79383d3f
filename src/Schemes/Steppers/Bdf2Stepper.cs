namespace Mms.Schemes;

/// <summary>3 y⁺ − 4 y + y⁻ = 2τ F(t + τ, y⁺). The first step is exact.</summary>
public sealed class Bdf2Stepper : IStepper
{
    /// <inheritdoc/>
    public string Name => "bdf2";

    /// <inheritdoc/>
    public double Order => 2;

    /// <inheritdoc/>
    public GridFunction Advance(TimeStep step) =>
        step.Solve(step.Time + step.Tau, 2 * step.Tau / 3, (4 * step.Y - step.Earlier(1)) / 3);
}
