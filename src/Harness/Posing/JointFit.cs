using Mms.Harness.Problems;

namespace Mms.Harness.Posing;

/// <summary>Across a joint the solution and its flux are continuous, or else the true source holds a delta.</summary>
internal sealed class JointFit(Problem problem, Gauge gauge, Formula margin)
{
    private readonly Formula[] slopes =
        [.. gauge.Domain.Axes.Select(axis => margin.With(margin.Expr.Derivative(axis)))];

    public static void Require(Problem problem, Gauge gauge)
    {
        // A derivative is no balance, and has no materials.
        if (problem is Derivative)
        {
            return;
        }
        var formulas = problem.Exact.Concat(problem.Coefficients).Select(formula => formula.Expr);
        foreach (var margin in Joints.MarginsOf(formulas))
        {
            new JointFit(problem, gauge, problem.Exact[0].With(margin)).Require();
        }
    }

    private void Require()
    {
        foreach (var (before, after) in Crossings())
        {
            RequireSolution(before, after);
            if (problem.HasFlux && NormalAt(before, after) is { } normal)
            {
                RequireFlux(before, after, normal);
            }
        }
    }

    /// <summary>Points of the joint within the domain, each approached from both sides.</summary>
    private IEnumerable<(Approach Before, Approach After)> Crossings()
    {
        var domain = gauge.Domain;
        var negative = domain.Probes.Where(probe => gauge.Value(margin, probe) <= 0).Take(Gauge.Places).ToList();
        var positive = domain.Probes.Where(IsPositive).Take(Gauge.Places).ToList();
        if (negative.Count == 0 || positive.Count == 0)
        {
            yield break;
        }
        for (var i = 0; i < Gauge.Places; i++)
        {
            var from = negative[i % negative.Count];
            var to = positive[i % positive.Count];
            var point = Bisection.Between(from, to, IsPositive);
            var longestShare = domain.Axes.Max(axis => Math.Abs((to - from)[axis]) / domain.Bounds.Sides[axis]);
            var before = new Approach(point, 1 / longestShare * (from - to));
            var after = new Approach(point, 1 / longestShare * (to - from));
            if (gauge.IsInside(before) && gauge.IsInside(after))
            {
                yield return (before, after);
            }
        }
    }

    private bool IsPositive(Point point) => gauge.Value(margin, point) > 0;

    // Where the margin itself jumps, its gradient is no normal. The margin that makes it jump is checked in its turn.
    private Point? NormalAt(Approach before, Approach after)
    {
        var gradient = gauge.Domain.PerAxis(axis => gauge.Value(slopes[axis], after));
        var jumps = gauge.Persists(new Limit(margin, before), new Limit(margin, after, -1));
        return jumps || !double.IsNormal(gradient.Length) ? null : 1 / gradient.Length * gradient;
    }

    private void RequireSolution(Approach before, Approach after)
    {
        if (Array.Find(problem.Exact, u => gauge.Differs(u, before, after)) is { } solution)
        {
            throw new InputException($"{solution.Origin}: the solution jumps at {gauge.Where(before)}, "
                + $"from {gauge.Show(new Limit(solution, before))} to {gauge.Show(new Limit(solution, after))}, "
                + "so its flux and the true source hold a delta; let its pieces agree on the joint");
        }
    }

    private void RequireFlux(Approach before, Approach after, Point normal)
    {
        foreach (var (solution, flux) in problem.Exact.Zip(problem.Fluxes))
        {
            Limit[] Across(Approach side, double sign) =>
                [.. flux.Select((component, axis) => new Limit(component, side, sign * normal[axis]))];

            if (gauge.Remains([.. Across(before, 1), .. Across(after, -1)]))
            {
                throw new InputException(
                    $"{solution.Origin}: the flux jumps across the joint at {gauge.Where(before)}, "
                    + $"from {gauge.Show(Across(before, 1))} to {gauge.Show(Across(after, 1))}, "
                    + "so the true source holds a delta; in each material take u = φ/k + a constant, "
                    + "for one smooth φ that vanishes on the joint");
            }
        }
    }
}
