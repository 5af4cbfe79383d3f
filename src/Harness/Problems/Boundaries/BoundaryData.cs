using Mms.Harness.Formats;

namespace Mms.Harness.Problems;

/// <summary>
/// The data of n·K grad u + α u = g on one side, or on a region or some tags. There the normal is not known, and the
/// name is the part's number.
/// </summary>
internal sealed record BoundaryData(Problem Problem, string Name, Formula Alpha, Point? Normal)
{
    /// <summary>The formulas that the data are made of.</summary>
    public IEnumerable<Formula> Formulas => Problem.Fluxes.SelectMany(flux => flux).Append(Alpha);

    public static IEnumerable<BoundaryData> Of(Problem problem)
    {
        foreach (var (index, part) in problem.Data.Geometry.Parts.Index().Where(part => part.Item.IsFlux))
        {
            var alpha = part.Alpha ?? new(0, part.Origin, problem.Dimension);
            if (part.Sides.Count == 0)
            {
                yield return new(problem, (index + 1).Show(), alpha, null);
            }
            foreach (var side in part.Sides)
            {
                yield return new(problem, side.ToString(), alpha, side.Normal);
            }
        }
    }

    /// <summary>g for each field: a function of the point, and of the normal if that is not known.</summary>
    public Formula[] G()
    {
        Expr Across(Formula component, int axis) => (Normal?[axis] ?? Expr.Normal(axis)) * component.Expr;
        Formula Datum(Formula u, Formula[] flux) => u.With(Expr.Sum(flux.Select(Across)) + Alpha.Expr * u.Expr);

        return [.. Problem.Exact.Zip(Problem.Fluxes, Datum)];
    }

    public ExportedBoundary ForExport() => new(
        Name,
        Array.ConvertAll(G(), g => new ExportedFormula(g.Expr, g.Origin)),
        new(Alpha.Expr, Alpha.Origin),
        TakesNormal: Normal is null);
}
