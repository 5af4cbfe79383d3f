using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// Refuses points that leave out a part of the domain, as far as one level can show it. A gap that might be a coarse
/// part of a graded grid is left to <see cref="GridSequence"/>.
/// </summary>
internal sealed class Coverage(GridLines lines, AskedGrid asked)
{
    // The share of the cells asked for, along an axis, that a solver must at least have.
    private const double FewestOnLattice = 0.6;
    private const double FewestScattered = 0.4;

    // How many steps the outermost points may keep from the boundary. Output of inner nodes alone keeps one.
    private const double MarginOfLattice = 1.6;
    private const double MarginOfScattered = 2.5;

    // Emptier lattices may be a pattern, such as the nodes of serendipity elements.
    private const double NearlyFull = 0.85;
    private const int FewestToShowNoPattern = 30;
    private const double MostlyEven = 0.7;
    private const double SameGap = 0.05;

    private readonly Domain domain = asked.Domain;

    public void Require()
    {
        if (asked.Mesh is not null)
        {
            return;
        }
        foreach (var axis in domain.Axes)
        {
            RequireExtent(axis);
        }
        if (asked.WholeBox is not null)
        {
            RequireCount();
        }
        if (lines.IsLattice)
        {
            RequireEveryLine();
            RequireEveryNode();
        }
    }

    private static InputException Short(string what) => new($"it is short, and does not cover the domain: {what}");

    private void RequireExtent(int axis)
    {
        var line = lines[axis];
        var steps = domain.PerAxis(WidestStep);
        // Keeping a step from the boundary leaves out the tips of corners, which no grid need reach.
        var clearance = asked.WholeBox is null ? steps : default(Point).With(axis, steps[axis]);
        var margin = ((lines.IsLattice ? MarginOfLattice : MarginOfScattered) - 1) * steps[axis];
        var beyond = domain.Probes.Where(probe => probe[axis] < line[0] - margin || probe[axis] > line[^1] + margin);
        if (FirstWithin(beyond, clearance) is { } missed)
        {
            throw Short($"{Expr.VariableNames[axis]} runs from {line[0].Show("G10")} to {line[^1].Show("G10")}, "
                + $"in the box {domain.Bounds}, so no point is near {missed.Show(domain.Dimension)}");
        }
    }

    private double WidestStep(int axis)
    {
        var gaps = lines.Gaps(axis);
        var widest = gaps.Append(asked.FinestSteps[axis]).Max();
        if (!lines.IsLattice || gaps.Length == 0)
        {
            return Math.Max(widest, asked.Step);
        }
        if (gaps.Length == 1)
        {
            return widest;
        }
        // On a graded lattice the steps go on growing past the last line.
        const double MostGrowth = 4;
        double Next(double last, double before) => last * Math.Min(last / before, MostGrowth);
        return Math.Max(widest, Math.Max(Next(gaps[0], gaps[1]), Next(gaps[^1], gaps[^2])));
    }

    private void RequireCount()
    {
        var share = lines.IsLattice ? FewestOnLattice : FewestScattered;
        var fewest = domain.PerAxis(axis => Math.Max(1, share * asked.FewestCells(axis) - 1));
        var sparse = domain.Axes.FirstOrDefault(axis => lines[axis].Length < fewest[axis], -1);
        var isTooFew = lines.Count < domain.Axes.Aggregate(1.0, (product, axis) => product * fewest[axis]);
        if (sparse < 0 && !isTooFew)
        {
            return;
        }
        var found = sparse < 0
            ? $"{lines.Count} points"
            : $"{lines[sparse].Length} values of {Expr.VariableNames[sparse]}";
        throw new InputException(
            $"it is short, or its grid is not the one asked for: it has only {found} for "
                + $"{asked.Cells.Show("F0")} cells");
    }

    private void RequireEveryLine()
    {
        foreach (var axis in domain.Axes)
        {
            var gaps = lines.Gaps(axis);
            var usual = gaps.Order().ElementAtOrDefault((gaps.Length - 1) / 2);
            bool IsUsual(double gap) => Math.Abs(gap - usual) <= SameGap * usual;
            if (gaps.Count(IsUsual) < MostlyEven * gaps.Length)
            {
                continue;
            }
            // One wide step among even ones is no grading.
            for (var i = 1; i < gaps.Length - 1; i++)
            {
                var isLone = gaps[i] > (2 - SameGap) * usual && IsUsual(gaps[i - 1]) && IsUsual(gaps[i + 1]);
                var isWiderThanAsked = gaps[i] > (2 - SameGap) * asked.FinestSteps[axis] * FewestOnLattice;
                if (isLone && isWiderThanAsked)
                {
                    RequireNoDomainBetween(axis, lines[axis][i], lines[axis][i + 1], usual);
                }
            }
        }
    }

    private void RequireNoDomainBetween(int axis, double from, double to, double step)
    {
        var skipped = lines.Held.Where(point => point[axis] == from).Select(point => point.With(axis, from + step));
        var clearance = asked.WholeBox is null
            ? domain.PerAxis(WidestStep).With(axis, step)
            : default(Point).With(axis, step / 2);
        if (FirstWithin(skipped, clearance) is not null)
        {
            throw Short($"{Expr.VariableNames[axis]} skips from {from.Show("G10")} to {to.Show("G10")}, "
                + $"where its step is {step.Show()}");
        }
    }

    private void RequireEveryNode()
    {
        var missing = asked.WholeBox is null ? MissingWellInside() : MissingInBox();
        if (missing.Count > 0)
        {
            var hint = asked.WholeBox is null ? "" : "; if the domain is not all of the box, give domain.inside";
            throw Short($"its lattice of {lines.Count} points lacks {missing.Count} more, "
                + $"the first at {missing[0].Show(domain.Dimension)}{hint}");
        }
    }

    private List<Point> MissingInBox()
    {
        bool IsOutermost(Point node, int axis) => node[axis] == lines[axis][0] || node[axis] == lines[axis][^1];
        int Sides(Point node) => domain.Axes.Count(axis => IsOutermost(node, axis));
        var missing = lines.Crossings.Where(node => !lines.Holds(node)).ToList();
        if (missing.Count == 0)
        {
            return missing;
        }
        // Cell centres with the values on the boundary's faces have no corners.
        var lacksOnlyCorners = missing.TrueForAll(node => Sides(node) > 1) && !lines.Held.Any(node => Sides(node) > 1);
        var isPattern = lines.Count < NearlyFull * (lines.Count + missing.Count);
        return lacksOnlyCorners || isPattern ? [] : missing;
    }

    private List<Point> MissingWellInside()
    {
        var steps = domain.PerAxis(WidestStep);
        var nodes = lines.Crossings.Where(node => domain.Locate(node, steps) == Place.Inside).ToList();
        // A line that holds few of its nodes comes from points on the boundary, and is no line of the lattice.
        foreach (var axis in domain.Axes)
        {
            nodes = [.. nodes.GroupBy(node => node[axis])
                .Where(line => 2 * line.Count(lines.Holds) >= line.Count())
                .SelectMany(line => line)];
        }
        var missing = nodes.FindAll(node => !lines.Holds(node));
        var isPattern = nodes.Count < FewestToShowNoPattern || missing.Count > (1 - NearlyFull) * nodes.Count;
        return isPattern ? [] : missing;
    }

    private Point? FirstWithin(IEnumerable<Point> points, Point clearance)
    {
        // A point on the side of a box is as much a part of the domain as any.
        var box = domain.Bounds;
        bool IsClear(Point point) => asked.WholeBox is null
            ? domain.Locate(point, clearance) == Place.Inside
            : domain.Axes.All(
                axis => Math.Min(point[axis] - box.Low[axis], box.High[axis] - point[axis]) >= clearance[axis]);
        return points.Where(IsClear).Cast<Point?>().FirstOrDefault();
    }
}
