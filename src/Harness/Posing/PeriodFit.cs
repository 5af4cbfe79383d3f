using Mms.Harness.Problems;

namespace Mms.Harness.Posing;

/// <summary>Periodic sides are one, so the solution, its flux and the coefficients are the same on both.</summary>
internal sealed class PeriodFit(Gauge gauge, int axis)
{
    private readonly List<(Approach Low, Approach High)> pairs =
    [
        .. gauge.Domain.Probes
            .Select(probe => (Low: gauge.To(new(axis, -1), probe), High: gauge.To(new(axis, 1), probe)))
            .Where(pair => gauge.IsInside(pair.Low) && gauge.IsInside(pair.High))
            .Take(Gauge.Places)
            .Distinct(),
    ];

    public static void Require(Problem problem, Gauge gauge)
    {
        foreach (var axis in gauge.Domain.Axes.Where(problem.Data.Geometry.IsPeriodic))
        {
            new PeriodFit(gauge, axis).Require(problem);
        }
    }

    private void Require(Problem problem)
    {
        foreach (var solution in problem.Data.Solution)
        {
            RequireSame(solution, solution.Origin, "the solution");
        }
        foreach (var coefficient in problem.Coefficients)
        {
            RequireSame(coefficient, coefficient.Origin, "the coefficient");
        }
        foreach (var (solution, flux) in problem.Exact.Zip(problem.Fluxes))
        {
            RequireSame(flux[axis], solution.Origin, problem.HasFlux ? "the solution's flux" : "the solution's slope");
        }

        // The coefficients of a custom equation show only in its source.
        foreach (var source in problem is CustomEquation ? problem.Data.Coefficients["operator"] : [])
        {
            RequireSame(source, source.Origin, "the operator, applied to the solution,");
        }
    }

    private void RequireSame(Formula formula, string origin, string what)
    {
        var broken = pairs.FindIndex(pair => gauge.Differs(formula, pair.Low, pair.High));
        if (broken < 0)
        {
            return;
        }
        var (low, high) = pairs[broken];
        var name = Expr.VariableNames[axis];
        var period = gauge.Domain.Bounds.Sides[axis].Show("R");
        throw new InputException($"{origin}: {what} is not periodic in {name}: "
            + $"it is {gauge.Show(new Limit(formula, low))} at {gauge.Where(low)} "
            + $"and {gauge.Show(new Limit(formula, high))} at {gauge.Where(high)}; "
            + $"let it depend on {name} through sin(2*pi*{name}/{period}) and cos(2*pi*{name}/{period})");
    }
}
