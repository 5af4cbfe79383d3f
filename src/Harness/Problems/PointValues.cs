namespace Mms.Harness.Problems;

/// <summary>At one point and time: a solution and a gradient for each field, and a source for each equation.</summary>
internal sealed record PointValues(double[] Solution, double[] Source, double[][] Gradient)
{
    /// <summary>The solution and the source must be finite there. The gradient need not be, as at a corner.</summary>
    public static PointValues Of(Problem problem, Point point, double time)
    {
        double[] Finite(Formula[] formulas) => Array.ConvertAll(formulas, formula => formula.At(point, time));
        double[] Any(Formula[] formulas) => Array.ConvertAll(formulas, formula => formula.Unchecked(point, time));

        return new(Finite(problem.Exact), Finite(problem.Sources), Array.ConvertAll(problem.Gradients, Any));
    }

    /// <summary>Whether the values depend on a variable: an axis, or the time.</summary>
    public static bool DependOn(Problem problem, int variable) =>
        problem.Exact.Concat(problem.Sources).Any(formula => formula.Expr.DependsOn(variable));
}
