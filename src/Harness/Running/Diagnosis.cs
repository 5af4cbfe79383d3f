namespace Mms.Harness;

/// <summary>
/// Says where a lost order comes from. The error is −L⁻¹τ, so it splits exactly into a share for each region's truncation error τ;
/// and the term at fault is the one without which the order returns.
/// </summary>
internal sealed class Diagnosis
{
    private const int MostNodes = 70_000;
    private const string Inside = "inside the domain";

    private readonly BoundScheme scheme;
    private readonly Problem problem;
    private readonly Refinement refinement;
    private readonly double claimed;
    private readonly Norm norm;
    private readonly int fine;

    private Diagnosis(BoundScheme scheme, Problem problem, Refinement refinement, int levels, CheckResult lost)
    {
        (this.scheme, this.problem, this.refinement, claimed) = (scheme, problem, refinement, lost.Claimed!.Value);
        norm = lost.Subject == Names.Of(Norm.Max) ? Norm.Max : Norm.L2;
        fine = Math.Max(1, refinement.Levels.Take(levels).Count(level => level.Nodes <= MostNodes) - 1);
    }

    public static string? Of(BoundScheme scheme, Problem problem, Refinement refinement, int levels, CheckResult lost)
    {
        var diagnosis = new Diagnosis(scheme, problem, refinement, levels, lost);
        var (coarse, fine) = diagnosis.Levels(scheme, problem);
        var places = diagnosis.GuiltyRegions(coarse, fine);
        return places.Count == 0 ? null
            : $"Diagnosis: the truncation error that costs the order sits {string.Join(" and ", places)}{diagnosis.Peak(fine, places)}. "
            + diagnosis.GuiltyTerm(diagnosis.OrderOf(coarse, fine), places.Contains(Inside));
    }

    private (Level Coarse, Level Fine) Levels(BoundScheme variant, Problem posed) =>
        (new(variant, posed, refinement.GridAt(fine - 1), refinement.Levels[fine - 1]),
            new(variant, posed, refinement.GridAt(fine), refinement.Levels[fine]));

    private double Order(double onCoarse, double onFine) =>
        OrderJudge.Order(new(refinement.Levels[fine - 1].Step, onCoarse), new(refinement.Levels[fine].Step, onFine));

    private double OrderOf(Level coarse, Level finer) =>
        finer.Solution.Measure(norm) is var (error, floor) && error <= OrderJudge.FloorMargin * floor
            ? double.PositiveInfinity
            : Order(coarse.Solution.Measure(norm).Value, error);

    private List<string> GuiltyRegions(Level coarse, Level finer)
    {
        var (before, after) = (Shares(coarse), Shares(finer));
        var total = finer.Solution.Measure(norm).Value;
        var slow = after.Where(share =>
            share.Value > total / 20 && Order(before.GetValueOrDefault(share.Key), share.Value) < claimed - 0.25).ToList();
        var guilty = slow.Where(share => share.Value >= slow.Max(other => other.Value) / 10).OrderByDescending(share => share.Value)
            .Select(share => share.Key).ToList();
        // A corner belongs to its sides too, so it is named only by itself.
        return guilty.FindAll(place => !place.StartsWith("at", StringComparison.Ordinal)) is [_, ..] and var wider ? wider : guilty;
    }

    private static Dictionary<string, double> Shares(Level level)
    {
        var (residual, regions) =
            (level.Solution.Truncation.Values(), Enumerable.Range(0, level.Space.Count).Select(row => RegionOf(level, row)).ToArray());
        return regions.Distinct().ToDictionary(region => region, region =>
            level.Space.Norm(Norm.L2, level.Solver.Solve(Vectors.Of(residual.Length, i => regions[i] == region ? residual[i] : 0))));
    }

    private static string RegionOf(Level level, int row)
    {
        if (!level.System.L.TouchesBoundary(row))
        {
            return Inside;
        }
        var box = level.Bounds!;
        var touched = level.System.L.Matrix.ColumnsOf(row).ToArray().Where(column => column >= level.Space.Count)
            .Select(level.Space.PointOf).ToList();
        var sides = (
            from axis in Enumerable.Range(0, box.Dimension)
            from end in new[] { box.Low[axis], box.High[axis] }
            where touched.Exists(point => point[axis] == end)
            select $"{Expr.VariableNames[axis]} = {end.Show()}").ToList();
        return sides switch
        {
            [] => "along the boundary",
            [var side] => $"along the side {side}",
            _ => $"at the {(sides.Count < box.Dimension ? "edge" : "corner")} {sides.Listed()}",
        };
    }

    private string Peak(Level level, List<string> places)
    {
        var residual = level.Solution.Truncation.Values();
        var row = Vectors.ArgMax(residual.Length, i => places.Contains(RegionOf(level, i)) ? Math.Abs(residual[i]) : 0);
        return $"; on {refinement.Levels[fine].Cells} cells it is greatest, {Math.Abs(residual[row]).Show("G3")}, at {level.Space.Describe(row)}";
    }

    private string GuiltyTerm(double order, bool isInside)
    {
        bool Returns(BoundScheme variant, Problem posed)
        {
            try
            {
                var (coarse, finer) = Levels(variant, posed);
                return OrderOf(coarse, finer) > Math.Max(claimed - 0.25, order + 0.15);
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                return false;
            }
        }
        var (key, minor, major) = problem is Elasticity
            ? ("b", "term grad(b div u)", "term div(a ε(u))")
            : ("velocity", "convection term", "diffusion term");
        var without = problem.With(problem.Data.MapCoefficients((name, value) => name == key ? 0 : value));
        var frozen = without.With(without.Data.MapCoefficients((_, value) => value.At(refinement.Box.Centre)));
        return problem is Derivative ? ""
            : problem.Data.Coefficients.ContainsKey(key) && Returns(scheme, without)
            ? $"The {minor} is at fault: with it switched off, the order returns."
            : Returns(scheme with { Discretize = WithPointSource }, problem)
            ? "The source is at fault: with f taken at the nodes, the order returns."
            : !isInside ? "The boundary rows, or the boundary values that they use, are at fault."
            : without.Data.Coefficients.Values.Any(formulas => formulas.Any(f => !f.Expr.IsConstant)) && Returns(scheme, frozen)
            ? $"The {major} is at fault, in how it takes its coefficient: with that held constant, the order returns."
            : $"The {major} is at fault: by itself it still loses the order.";
    }

    private Discretization WithPointSource(Problem posed, Grid grid)
    {
        var system = scheme.Discretize(posed, grid);
        var source = Vectors.Of(system.Space.Count, i => posed.Source(system.Space.PointOf(i), i % system.Space.Components));
        return new(system.Parts with { Source = source, SourceScale = source });
    }
}
