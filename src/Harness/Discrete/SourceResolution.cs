using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>
/// Finds where a grid is too coarse for a smooth problem. A right scheme's residual goes with the source's curvature,
/// so that must vary little along a link. The scheme only points to the place, so no fault can pass for a layer.
/// </summary>
internal static class SourceResolution
{
    // The fourth difference against the second, over quarters of a link: a wave of nine links, or a layer of 1.4.
    private const double MostVariation = 0.03;
    private const int SampledRows = 30;

    private static readonly HashSet<string> SmoothEverywhere =
        ["sin", "cos", "sinh", "cosh", "tanh", "atan", "exp", "erf"];

    /// <summary>The node of the greatest residual, in words; null if the source is resolved there.</summary>
    public static string? UnresolvedPlace(GridSystem level)
    {
        // No grid resolves a jump or a singularity, and under a stepper the residual is not the error's source.
        if (level is SteppedRun || MayBeSingular(level.Problem))
        {
            return null;
        }
        var row = level.Solution.Truncation.WorstRow();
        return IsResolvedAt(level, row) ? null : level.Space.Describe(row);
    }

    private static bool MayBeSingular(Problem problem)
    {
        var formulas = problem.Exact.Concat(problem.Data.Coefficients.Values.SelectMany(coefficient => coefficient));
        return Expr.InOrder(formulas.Select(formula => formula.Expr)).Any(MayBeSingular);
    }

    private static bool MayBeSingular(Expr node) => node switch
    {
        { IsConstant: true } => false,
        { Op: Op.If } => true,
        { Op: Op.Divide } => !node.Arguments[1].IsConstant,
        { Op: Op.Power, Arguments: [_, var power] } => !(power.IsConstant && IsNatural(power.Value)),
        _ => node.Function is { } function && !SmoothEverywhere.Contains(function.Name),
    };

    private static bool IsNatural(double value) => value >= 0 && double.IsInteger(value);

    private static bool IsResolvedAt(GridSystem level, int row)
    {
        var space = level.Space;
        var source = level.Problem.Sources[space.FieldOf(row)];
        var rows = Noise.Indices(space.Count, SampledRows);
        var second = Greatest(rows.Append(row).SelectMany(i => AlongLinks(level, source, i)).Select(Second));
        var fourth = Greatest(AlongLinks(level, source, row).Select(Fourth));
        var terms = source.Expr.WithMagnitudeAt(space.PointOf(row), level.Problem.Now).Magnitude;
        return !(fourth > MostVariation * second + Precision.OfAnEntry * terms);
    }

    /// <summary>The source at the ends and the quarters of each of a row's links.</summary>
    private static IEnumerable<double[]> AlongLinks(GridSystem level, Formula source, int row)
    {
        var centre = level.Space.PointOf(row);
        return from column in level.System.L.Matrix.ColumnsOf(row).ToArray()
               let way = level.Space.PointOf(column) - centre
               where !IsAcrossAPeriod(way, level.Grid.Bounds)
               select Vectors.Of(5, k => source.Unchecked(centre + k / 4.0 * way, level.Problem.Now));
    }

    private static double Second(double[] f) => f[1] - 2 * f[2] + f[3];

    private static double Fourth(double[] f) => f[0] - 4 * f[1] + 6 * f[2] - 4 * f[3] + f[4];

    private static bool IsAcrossAPeriod(Point way, Box box) =>
        Enumerable.Range(0, box.Dimension).Any(axis => Math.Abs(way[axis]) > box.Sides[axis] / 2);

    private static double Greatest(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
