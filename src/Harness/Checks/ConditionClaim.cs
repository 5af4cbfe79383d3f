namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>Reports ‖L‖ ‖L⁻¹‖ in the weighted L2 norm on each level, with no verdict.</summary>
    public static Claim ConditionNumber() => new ConditionClaim().Observed();
}

internal sealed class ConditionClaim()
    : SharpConstantClaim(CheckNames.ConditionNumber, Discretization.Main, Bound.AtMost, double.PositiveInfinity)
{
    private protected override string Quotient => "ratio of L's singular values";

    private protected override (Eigenpair, double) Measure(Level level)
    {
        var (square, space) = (Square(level.System.L), level.Space);
        var inverse = APrioriClaim.InverseNormInL2(level);
        // The top of the spectrum is a cluster, so the value settles long before its vector does.
        var greatest = Lanczos.Greatest(x => [.. square.Times(x).Select((value, i) => value / space.WeightOf(i))], Mass(space), 1e-3, 150);
        var value = Math.Sqrt(greatest.Value) * inverse.Value;
        return (inverse with { Value = value }, 1e-4 * value);
    }
}
