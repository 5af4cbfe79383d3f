using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class EnergyStabilityClaim(string a, double limit)
    : SharpConstantClaim<LinearSystem>(Views.Operators, CheckNames.EnergyStability, a, Bound.AtMost, limit)
{
    private const double Accuracy = 1e-6;
    private const int MostSteps = 300;

    private protected override string Quotient => $"‖y‖_{Subject}/‖φ‖_{Subject}⁻¹";

    // With S the form of A and W = V L, the constant squared is the greatest eigenvalue of W⁻¹ S W⁻ᵀ S in S's product.
    private protected override SharpConstant Measure(LinearSystem level)
    {
        var s = Definite(level, level[Subject].From, Form(level[Subject]), $"({Subject} y, y)");
        double[] Unweighted(double[] x) => Vectors.Of(x.Length, i => x[i] / level.Space.WeightOf(i));
        double[] Inverse(double[] x) => level.Solver.Solve(Unweighted(x));
        double[] InverseTransposed(double[] x) => Unweighted(level.Solver.SolveTransposed(x));
        double[] Normal(double[] x) => Inverse(s.Times(InverseTransposed(s.Times(x))));
        var pair = Iterated(level, level.Space, Normal, s, Accuracy, MostSteps);
        var value = Math.Sqrt(pair.Value);
        return Unproved(level, new(pair with { Value = value }, 0), Math.Sqrt(pair.Value + pair.Error) - value);
    }
}
