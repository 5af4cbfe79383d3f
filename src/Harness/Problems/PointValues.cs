namespace Mms.Harness.Problems;

/// <summary>α, and g for each field, on a Neumann or Robin part. With no normal there is no g.</summary>
internal sealed record BoundaryValues(string Part, double[]? G, double Alpha);

/// <summary>At one point and time: a solution and a gradient for each field, and a source for each equation.</summary>
internal sealed record PointValues(double[] Solution, double[] Source, double[][] Gradient)
{
    /// <summary>Null if no part of the boundary has a Neumann or Robin condition.</summary>
    public BoundaryValues[]? Boundary { get; init; }

    /// <summary>The solution and the source must be finite there. The gradient need not be, as at a corner.</summary>
    public static PointValues Of(Problem problem, Point point, double time, Point? normal = null)
    {
        double[] Finite(Formula[] formulas) => Array.ConvertAll(formulas, formula => formula.At(point, time));
        double[] Any(Formula[] formulas) => Array.ConvertAll(formulas, formula => formula.Unchecked(point, time));
        BoundaryValues On(BoundaryData data) =>
            new(data.Name, data.Normal is null ? null : Any(data.G()), data.Alpha.Unchecked(point, time));

        BoundaryValues[] parts =
            [.. BoundaryData.Of(problem).Select(data => On(data with { Normal = data.Normal ?? normal }))];
        return new(Finite(problem.Exact), Finite(problem.Sources), Array.ConvertAll(problem.Gradients, Any))
        {
            Boundary = parts.Length > 0 ? parts : null,
        };
    }

    /// <summary>Whether the values depend on a variable: an axis, or the time.</summary>
    public static bool DependOn(Problem problem, int variable) =>
        problem.Exact.Concat(problem.Sources).Concat(BoundaryData.Of(problem).SelectMany(data => data.Formulas))
            .Any(formula => formula.Expr.DependsOn(variable));
}
