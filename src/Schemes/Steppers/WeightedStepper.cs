using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>y⁺ = y + τ (σ F(t + τ, y⁺) + (1 − σ) F(t, y)).</summary>
public sealed class WeightedStepper : IStepper
{
    private readonly double sigma;

    /// <summary>The method with the weight σ: 0 is explicit, ½ Crank–Nicolson's, and 1 implicit.</summary>
    public WeightedStepper(double sigma) => this.sigma = sigma >= 0 && double.IsFinite(sigma)
        ? sigma
        : throw new InputException(Invariant($"sigma must be zero or more, not {sigma}"));

    /// <inheritdoc/>
    public string Name { get; internal init; } = "weighted";

    /// <inheritdoc/>
    public double Order => sigma == 0.5 ? 2 : 1;

    /// <inheritdoc/>
    public GridFunction Advance(TimeStep step)
    {
        var known = step.Y + (1 - sigma) * step.Tau * step.F(step.Time, step.Y);
        return step.Solve(step.Time + step.Tau, sigma * step.Tau, known);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(StepSetting setting) =>
        setting.IsPlain ? [.. Stability(setting), .. Monotonicity(setting)] : [];

    private IEnumerable<Claim> Stability(StepSetting setting)
    {
        var tau = setting.Tau;
        if (setting.SelfAdjointNorm is { } norm)
        {
            var least = 0.5 - 1 / (tau * norm);
            Norm[] norms = setting.HasReaction ? [Norm.L2] : [Norm.L2, Norm.Energy];
            var hypothesis = Invariant($"σ ≥ ½ − 1/(τ ‖L‖) = {least:G6}");
            return norms.Select(one => Claim.StepStability(one, atMost: 1).Provided(sigma >= least, hypothesis));
        }
        if (sigma < 0.5)
        {
            return [];
        }
        var growth = tau * setting.M1;
        var isSmall = sigma * growth < 1;
        var bound = isSmall ? (1 + (1 - sigma) * growth) / (1 - sigma * growth) : double.PositiveInfinity;
        return [Claim.StepStability(Norm.L2, atMost: bound).Provided(isSmall, "σ τ M1 < 1")];
    }

    private Claim[] Monotonicity(StepSetting setting)
    {
        var longest = sigma >= 1 ? double.PositiveInfinity : 1 / ((1 - sigma) * setting.GreatestDiagonal);
        var isShort = setting.Tau <= longest * (1 + 1e-12) && sigma <= 1;
        var hypothesis = Invariant($"σ ≤ 1 and (1 − σ) τ max L_ii ≤ 1, which is τ ≤ {longest:G6}");
        return
        [
            Claim.MaximumPrinciple().Provided(setting.IsMonotone, "a monotone L").Provided(isShort, hypothesis),
            Claim.StepStability(Norm.Max, atMost: 1)
                .Provided(setting.IsRowDominant, "an L that dominates by rows")
                .Provided(isShort, hypothesis),
        ];
    }
}
