using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Measuring;
using Mms.Harness.Plans;
using Mms.Harness.Problems;
using Mms.Harness.Producing;

namespace Mms.Harness.Explaining;

/// <summary>
/// Says where a lost order comes from. The error is −L⁻¹τ, so it splits exactly into a share for each region's
/// truncation error τ; and the term at fault is the one without which the order returns.
/// </summary>
internal sealed class SteadyDiagnosis(
    BoundScheme scheme, Problem problem, Refinement refinement, int levelsRun, double claimed, Norm norm)
{
    private const int MostNodes = 70_000;

    // An order this near to the claim has returned, if it has also gained so much.
    private const double NearTheClaim = 0.25;
    private const double LeastGain = 0.15;

    private readonly int fineIndex = Math.Max(
        1, refinement.Levels.Take(levelsRun).Count(size => size.Nodes <= MostNodes) - 1);

    /// <summary>Null if no region's share of the error falls too slowly.</summary>
    public string? Find()
    {
        var (coarse, fine) = Levels(scheme.Discretize, problem);
        var places = GuiltyPlaces(coarse, fine);
        if (places.Count == 0)
        {
            return null;
        }
        var where = string.Join(" and ", places.Select(place => place.Words));
        var term = GuiltyTerm(OrderOf(coarse, fine), places);
        return $"Diagnosis: the truncation error that costs the order sits {where}{Peak(fine, places)}. {term}";
    }

    private static Dictionary<RowPlace, double> SharesOfError(GridSystem level)
    {
        var residual = level.Solution.Truncation.Values();
        var places = RowPlace.All(level);
        double Share(RowPlace place) =>
            level.Space.Norm(
                level.Solver.Solve(Vectors.Of(residual.Length, i => places[i] == place ? residual[i] : 0)));

        return places.Distinct().ToDictionary(place => place, Share);
    }

    private static string Peak(GridSystem level, List<RowPlace> guilty)
    {
        var places = RowPlace.All(level);
        var residual = Vectors.Of(
            places.Length, i => guilty.Contains(places[i]) ? level.Solution.Truncation.At(i).Value : 0);
        var row = Vectors.ArgMax(residual.Length, i => Math.Abs(residual[i]));
        var region = level.Grid is VoronoiGrid ? $", mostly in the box {new GuiltyBox(level, residual).Find()}" : "";
        return $"{region}; on {level.Size.Cells} cells it is greatest, {Math.Abs(residual[row]).Show("G3")}, "
            + $"at {level.Space.Describe(row)}{EquationOf(level, row)}";
    }

    private static string EquationOf(GridSystem level, int row) => level.Problem is CustomEquation { Fields.Count: > 1 }
        ? $", in the equation for {level.Problem.Fields[level.Space.FieldOf(row)]}"
        : "";

    private (GridSystem Coarse, GridSystem Fine) Levels(Func<Problem, Grid, Discretization> discretize, Problem posed)
    {
        GridSystem At(int index) => new(discretize, posed, refinement.GridAt(index), refinement.Levels[index]);
        return (At(fineIndex - 1), At(fineIndex));
    }

    private double Order(double onCoarse, double onFine) => ErrorSample.Order(
        new(refinement.Levels[fineIndex - 1].Step, onCoarse), new(refinement.Levels[fineIndex].Step, onFine));

    private double OrderOf(GridSystem coarse, GridSystem fine)
    {
        var (error, floor) = ErrorOf(fine);
        var isExact = error <= ErrorSample.FloorMargin * floor;
        return isExact ? double.PositiveInfinity : Order(ErrorOf(coarse).Value, error);
    }

    private Measured ErrorOf(GridSystem level) =>
        new ErrorMeter(SchemeSamples.LevelOf(level, refinement.Domain)).ErrorIn(Names.Of(norm));

    private List<RowPlace> GuiltyPlaces(GridSystem coarse, GridSystem fine)
    {
        var before = SharesOfError(coarse);
        var after = SharesOfError(fine);
        var noticeable = ErrorOf(fine).Value / 20;
        bool IsSlow(RowPlace place) => Order(before.GetValueOrDefault(place), after[place]) < claimed - NearTheClaim;
        var slow = after.Keys.Where(place => after[place] > noticeable && IsSlow(place))
            .OrderByDescending(place => after[place])
            .ToList();
        var guilty = slow.FindAll(place => after[place] >= after[slow[0]] / 10);

        // A corner belongs to its sides too, so it is named only by itself.
        return guilty.TrueForAll(place => place.IsCorner) ? guilty : guilty.FindAll(place => !place.IsCorner);
    }

    private string GuiltyTerm(double order, List<RowPlace> places)
    {
        if (problem is Derivative or CustomEquation)
        {
            return "";
        }
        var terms = problem is Elasticity
            ? new Terms("b", "term grad(b div u)", "term div(a ε(u))")
            : new Terms(problem.Data.Coefficients.Keys.FirstOrDefault(ProblemData.IsFlow, "velocity"),
                "convection term", "diffusion term");
        var without = problem.WithCoefficients((name, value) => name == terms.MinorKey ? 0 : value);
        if (problem.Data.Coefficients.ContainsKey(terms.MinorKey) && Returns(order, scheme.Discretize, without))
        {
            return $"The {terms.Minor} is at fault: with it switched off, the order returns.";
        }
        var reacts = problem.Features.HasFlag(Features.Reaction);
        if (reacts && Returns(order, scheme.Discretize, WithoutReaction(problem)))
        {
            return "The reaction term is at fault: with it switched off, the order returns.";
        }

        // A closure's source is a part of it, so the closure is named first.
        if (GuiltyClosure(places) is { } closure)
        {
            return closure;
        }
        if (Returns(order, WithPointSource, problem))
        {
            return "The source is at fault: with f taken at the nodes, the order returns.";
        }
        if (!places.Contains(RowPlace.Inside))
        {
            return "The boundary rows, or the boundary values that they use, are at fault.";
        }
        return GuiltyMajorTerm(order, terms.Major, reacts ? WithoutReaction(without) : without);
    }

    private static Problem WithoutReaction(Problem posed) =>
        posed.WithCoefficients((name, value) => name == "reaction" ? 0 : value);

    private static string? GuiltyClosure(List<RowPlace> places) =>
        places.Select(place => place.Closure).Distinct().Order().ToList() switch
        {
            [Closure.Flux] or [Closure.Flux, Closure.Axis] =>
                "The flux closure is at fault: look at the difference across the side, the normal's sign, "
                    + "and the volume and the source of its rows.",
            [Closure.Axis] => "The closure on the axis is at fault: look at the volumes and faces of its rows.",
            [Closure.Periodic] => "The rows that join the periodic sides are at fault.",
            _ => null,
        };

    private string GuiltyMajorTerm(double order, string term, Problem without)
    {
        var varies = without.Data.Coefficients.Values.SelectMany(formulas => formulas).Any(f => !f.Expr.IsConstant);
        var frozen = without.WithCoefficients((_, value) => value.At(refinement.Box.Centre));
        return varies && Returns(order, scheme.Discretize, frozen)
            ? $"The {term} is at fault, in how it takes its coefficient: with that held constant, "
                + "the order returns."
            : $"The {term} is at fault: by itself it still loses the order.";
    }

    private bool Returns(double lostOrder, Func<Problem, Grid, Discretization> discretize, Problem posed)
    {
        try
        {
            var (coarse, fine) = Levels(discretize, posed);
            return OrderOf(coarse, fine) > Math.Max(claimed - NearTheClaim, lostOrder + LeastGain);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The scheme never promised to take the changed problem.
            return false;
        }
    }

    private Discretization WithPointSource(Problem posed, Grid grid)
    {
        var system = scheme.Discretize(posed, grid);
        var space = system.Space;
        var source = Vectors.Of(space.Count, i => posed.Source(space.PointOf(i), space.FieldOf(i)));
        return new(system.Parts with { Source = source, SourceScale = source });
    }

    /// <summary>The term that a coefficient can switch off, and the one that is left.</summary>
    private sealed record Terms(string MinorKey, string Minor, string Major);
}
