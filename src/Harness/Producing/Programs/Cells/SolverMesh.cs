using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// A solver's mesh as it lies in the domain: the cells that are in it, their centroids and their volumes.
/// </summary>
internal sealed class SolverMesh
{
    // Two Gauss points are exact for a volume and a centroid; a metric factor or a curved side asks for one more.
    private const int PointsOfGeometry = 2;
    private const double BoxIsCovered = 2e-3;
    private const double StickingOut = 0.25;

    // A cell folds if this share of it is turned inside out.
    private const double MostReversed = 0.05;

    private readonly AskedGrid asked;
    private readonly int metric;
    private readonly double thickness;
    private readonly Point resolution;
    private readonly CellIntegrals integrals;

    public SolverMesh(FieldMesh mesh, AskedGrid asked, int metric)
    {
        Mesh = mesh;
        this.asked = asked;
        this.metric = metric;
        integrals = new(mesh);
        thickness = Thickness();
        resolution = asked.Domain.PerAxis(Resolution);
        var plainVolume = 0.0;
        List<int> folded = [];
        for (var cell = 0; cell < mesh.Shapes.Length; cell++)
        {
            var volume = 0.0;
            var reversed = 0.0;
            var weight = 0.0;
            var moment = default(Point);
            foreach (var point in integrals.Of(cell, PointsOfGeometry + Math.Sign(metric)))
            {
                volume += point.Volume;
                reversed -= Math.Min(0, point.Volume);
                weight += WeightOf(point);
                moment += point.Volume * point.Point;
            }
            if (mesh.Shapes[cell] != CellShape.Polygon && reversed > MostReversed * volume && reversed > 0)
            {
                folded.Add(cell);
            }
            var centroid = InDomain(1 / volume * moment);
            if (volume > 0 && asked.Domain.Locate(centroid, StickingOut * asked.FinestSteps) != Place.Outside)
            {
                Cells.Add((cell, centroid, weight));
                plainVolume += volume / thickness;
            }
        }
        RequireCover(plainVolume, folded);
        Support = Surveyed() with { Covered = plainVolume };
    }

    public FieldMesh Mesh { get; }

    public List<(int Index, Point Centroid, double Weight)> Cells { get; } = [];

    public Support Support { get; }

    /// <summary>A point with the coordinates that the problem does not have set to zero.</summary>
    public Point InDomain(Point point) => asked.Domain.Dimension switch
    {
        1 => new(point.X),
        2 => new(point.X, point.Y),
        _ => point,
    };

    public double WeightOf(in CellPoint point) =>
        point.Volume / thickness * (metric == 0 ? 1 : Math.Pow(point.Point.X, metric));

    public List<CellPoint> PointsOf(int cell, int pointsAlong, Func<int, double>? field = null) =>
        integrals.Of(cell, pointsAlong, field);

    /// <summary>Each cell shares its volume equally among its points. A point of no judged cell has none.</summary>
    public double[] PointWeights()
    {
        var weights = new double[Mesh.PointCount];
        foreach (var cell in Cells)
        {
            var nodes = Mesh.NodesOf(cell.Index);
            foreach (var node in nodes)
            {
                weights[node] += cell.Weight / nodes.Length;
            }
        }
        return weights;
    }

    // A 2D problem may be stored as one layer of 3D cells.
    private double Thickness()
    {
        var dimension = Mesh.Shapes.Distinct().Select(CellKinds.DimensionOf).DefaultIfEmpty().Max();
        if (dimension < asked.Domain.Dimension)
        {
            throw new InputException($"its cells are in {dimension}D, and the problem is in {asked.Domain.Dimension}D");
        }
        double Extent(int axis)
        {
            var values = Enumerable.Range(0, Mesh.PointCount).Select(point => Mesh.Points.Values[3 * point + axis]);
            return values.Max() - values.Min();
        }
        return Enumerable.Range(0, dimension)
            .Skip(asked.Domain.Dimension)
            .Aggregate(1.0, (product, axis) => product * Extent(axis));
    }

    private InputException Folding(List<int> folded) => new(
        $"{folded.Count} of its {Mesh.Shapes.Length} cells fold over, the first being cell {folded[0]}: "
            + "the Jacobian changes its sign there. Check their node order against VTK's");

    // Some cells that are not convex fold too, and still have the right volume.
    private void RequireCover(double volume, List<int> folded)
    {
        if (2 * folded.Count > Mesh.Shapes.Length)
        {
            throw Folding(folded);
        }
        if (Cells.Count == 0)
        {
            throw new SolveException(
                $"the solver's output is on another domain: no cell with a volume lies in {asked.Domain.Bounds}");
        }
        var whole = asked.Domain.VolumeOfBounds;

        // Half a cell's volume, unless the digits of the coordinates are coarser than that.
        var rounding = 4 * asked.Domain.Axes.Sum(axis => resolution[axis] / asked.Domain.Bounds.Sides[axis]);
        var allowed = Math.Max(Math.Min(BoxIsCovered, 0.5 / Cells.Count), 1e-9 + rounding);
        if (asked.WholeBox is { } box && !(Math.Abs(volume / whole - 1) <= allowed))
        {
            if (folded.Count > 0)
            {
                throw Folding(folded);
            }
            throw new SolveException($"the solver's cells do not cover the domain once: their volumes add up to "
                + $"{volume.Show("G6")}, and {box} has {whole.Show("G6")}; if the domain is not all of the box, "
                + "give domain.inside");
        }
    }

    private double Resolution(int axis)
    {
        var reach = asked.Domain.Bounds.Reach(axis);
        var precision = ColumnPrecision.Of(Mesh.Points, reach);
        var values = Enumerable.Range(0, Mesh.PointCount).Select(point => Mesh.Points.Values[3 * point + axis]);
        var isExact = precision.LastPlace > 0 && RoundNumbers.LostNothing(values, precision.LastPlace);
        return isExact ? 0 : precision.Resolution(reach);
    }

    // The corners show the grid, wherever the values lie.
    private Support Surveyed()
    {
        var isCorner = new bool[Mesh.PointCount];
        foreach (var cell in Cells)
        {
            var shape = Mesh.Shapes[cell.Index];
            var nodes = Mesh.NodesOf(cell.Index);
            var count = CellKinds.CornersOf(shape, nodes.Length);
            foreach (var node in nodes[..count])
            {
                isCorner[node] = true;
            }
        }
        var corners = Enumerable.Range(0, isCorner.Length)
            .Where(node => isCorner[node])
            .Select(node => InDomain(Mesh.PointAt(node)));
        var lines = new GridLines([.. corners], asked.Domain);
        if (asked.WholeBox is null)
        {
            new Coverage(lines, asked).Require();
        }
        var volume = Cells.Sum(cell => cell.Weight);
        return new(new(lines, asked), Cells.Count, volume) { Resolution = resolution };
    }
}
