namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>The solution of L y = φ has ‖y‖_A ≤ limit ‖φ‖_{A⁻¹} for every φ. The norms use the self-adjoint part of A.</summary>
    public static Claim EnergyStability(string a, double atMost) => new EnergyStabilityClaim(a, atMost);
}

internal sealed class EnergyStabilityClaim(string a, double limit) : SharpConstantClaim(CheckNames.EnergyStability, a, Bound.AtMost, limit)
{
    private protected override string Quotient => $"‖y‖_{Subject}/‖φ‖_{Subject}⁻¹";

    // With S the form of A and W = V L, the square of the constant is the greatest eigenvalue of W⁻¹ S W⁻ᵀ S in the product of S.
    private protected override (Eigenpair, double) Measure(Level level)
    {
        var s = Definite(Form(level[Subject]), $"({Subject} y, y)");
        double[] Unweighted(double[] x) => Vectors.Of(x.Length, i => x[i] / level.Space.WeightOf(i));
        var pair = Lanczos.Greatest(x => level.Solver.Solve(Unweighted(s.Times(Unweighted(level.Solver.SolveTransposed(s.Times(x)))))),
            s, 1e-6, 300);
        return (pair with { Value = Math.Sqrt(pair.Value) }, 0);
    }
}
