namespace Mms.Schemes;

/// <summary>Convection at the start of the step, and all the rest at its end.</summary>
public sealed class ExplicitImplicitStepper : IStepper
{
    /// <inheritdoc/>
    public string Name => "explicit-implicit";

    /// <inheritdoc/>
    public double Order => 1;

    /// <inheritdoc/>
    public GridFunction Advance(TimeStep step)
    {
        var known = step.Y + step.Tau * step.Convection(step.Time, step.Y);
        return step.SolveWithoutConvection(step.Time + step.Tau, step.Tau, known);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(StepSetting setting) =>
        setting is { IsPlain: true, HasReaction: false, M2: { } m2 }
        ? [Claim.StepStability(Norm.Energy, atMost: Math.Sqrt(1 + setting.Tau * m2 / 2))]
        : [];
}
