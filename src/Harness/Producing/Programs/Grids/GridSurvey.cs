using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The widest part of the domain that holds no point. Its radius is in steps of the grid.</summary>
internal sealed record Gap(Point Centre, double Radius, bool IsAbrupt);

/// <summary>
/// How densely one level's points lie in the domain, seen from probes that are spread evenly over it.
/// </summary>
internal sealed class GridSurvey
{
    // On a mesh, a point must lie within this many longest edges of each triangle's centre.
    private const double EdgesToNearest = 2;

    // A gap is abrupt if a tenth of the probes around it are this much nearer to a point than its centre is.
    private const double Abrupt = 30;

    private readonly Domain domain;
    private readonly Point cells;

    public GridSurvey(GridLines lines, AskedGrid asked)
    {
        Asked = asked;
        domain = asked.Domain;
        Count = lines.Count;
        Lines = lines.IsLattice ? domain.PerAxis(axis => lines[axis].Length) : null;
        cells = Lines is { } counts
            ? domain.PerAxis(axis => Math.Max(counts[axis], asked.FewestCells(axis)))
            : CellsOfScatteredPoints();
        var nearest = new NearestPoints(lines.Held.Select(InSteps));
        if (asked.Mesh is { } mesh)
        {
            RequireEveryTriangle(mesh, nearest);
        }
        var offsets = Array.ConvertAll(domain.Probes, probe => nearest.OffsetFrom(InSteps(probe)));
        // Between points h apart, the mean square of the distance to the nearest is h²/12.
        Spacing = domain.PerAxis(
            axis => Math.Sqrt(12 * offsets.Average(offset => offset[axis] * offset[axis])) / cells[axis]);
        Gap = WidestGap(Array.ConvertAll(offsets, offset => offset.Length));
    }

    public AskedGrid Asked { get; }

    public int Count { get; }

    /// <summary>The number of lines across each axis, if the points are a lattice.</summary>
    public Point? Lines { get; }

    /// <summary>The mean distance between points along each axis, as a share of its side.</summary>
    public Point Spacing { get; }

    public Gap Gap { get; }

    // Distances are measured in cells, so that neither the units nor the aspect of the box count.
    private Point InSteps(Point point) =>
        domain.PerAxis(axis => (point[axis] - domain.Bounds.Low[axis]) / domain.Bounds.Sides[axis] * cells[axis]);

    // A short side is given as many cells as the number of points allows, up to those of the longest.
    private Point CellsOfScatteredPoints()
    {
        const double Stride = 1.05;
        Point WithAtLeast(double least) => domain.PerAxis(axis => Math.Max(least, Asked.FewestCells(axis)));
        double PointsPerCell(Point counts) =>
            Count / domain.Axes.Aggregate(domain.Share, (product, axis) => product * counts[axis]);
        var across = Asked.Cells;
        while (across > 1 && PointsPerCell(WithAtLeast(across)) < 1)
        {
            across /= Stride;
        }
        var counts = WithAtLeast(across);
        return Math.Max(1, Math.Pow(PointsPerCell(counts), 1.0 / domain.Dimension)) * counts;
    }

    private Gap WidestGap(double[] distances)
    {
        // No grid need reach into a corner or a cusp that is narrower than its step.
        var probes = domain.Probes;
        var halfStep = domain.PerAxis(axis => Asked.WholeBox is null ? domain.Bounds.Sides[axis] / cells[axis] / 2 : 0);
        var farthestFirst = Enumerable.Range(0, probes.Length).OrderByDescending(i => distances[i]);
        var widest = farthestFirst.FirstOrDefault(i => domain.Locate(probes[i], halfStep) == Place.Inside, -1);
        if (widest < 0)
        {
            return new(probes[0], 0, false);
        }
        var centre = InSteps(probes[widest]);
        var radius = distances[widest];
        var around = distances.Where((_, i) => (InSteps(probes[i]) - centre).Length <= 2 * radius).Order().ToList();
        return new(probes[widest], radius, radius > Abrupt * around[around.Count / 10]);
    }

    private void RequireEveryTriangle(TriangleMesh mesh, NearestPoints nearest)
    {
        foreach (var triangle in mesh.Corners.Chunk(3))
        {
            var corners = Array.ConvertAll(triangle, corner => mesh.Points[corner]);
            var centre = 1.0 / 3 * (corners[0] + corners[1] + corners[2]);
            var longest = corners.Select((corner, i) => (InSteps(corner) - InSteps(corners[(i + 1) % 3])).Length).Max();
            if (nearest.OffsetFrom(InSteps(centre)).Length > EdgesToNearest * longest)
            {
                throw new InputException(
                    "it is short, and does not cover the domain: no point is near the mesh's triangle at "
                        + $"{centre.Show(2)}");
            }
        }
    }
}
