using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class ConditionClaim()
    : SharpConstantClaim<LinearSystem>(
        Views.Operators, CheckNames.ConditionNumber, Discretization.Main, Bound.AtMost, double.PositiveInfinity)
{
    // The top of the spectrum is a cluster, so the value settles long before its vector does.
    private const double VectorAccuracy = 1e-3;
    private const double ValueAccuracy = 1e-4;
    private const int MostSteps = 150;

    private protected override bool IsCapped => true;

    private protected override string Quotient => "ratio of L's singular values";

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var square = Square(level.System.L);
        var space = level.Space;
        double[] Normal(double[] x) => [.. square.Times(x).Select((value, i) => value / space.WeightOf(i))];
        var greatest = Lanczos.Greatest(Normal, Mass(space), VectorAccuracy, MostSteps);
        var inverse = APrioriClaim.InverseNormInL2(level);
        var value = Math.Sqrt(greatest.Value) * inverse.Value;
        return new(inverse with { Value = value }, ValueAccuracy * value);
    }
}
