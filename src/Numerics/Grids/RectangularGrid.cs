using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// The product of one list of coordinates for each axis, with nodes at the vertices. Those on Neumann and Robin sides
/// are unknowns too, with half volumes, and along a periodic axis the last node is the first.
/// </summary>
public sealed class RectangularGrid : Grid
{
    private readonly GridAxis[] axes;
    private readonly double[][] extents;
    private readonly BoxSides sides;
    private readonly Lattice vertices;
    private readonly int[] nodeAt;
    private readonly int[] latticeIndexOf;
    private CellGrid? centres;
    private ElementMesh? elements;

    /// <summary>The grid with these rising coordinates along each of one to three axes.</summary>
    public RectangularGrid(params double[][] coordinates)
        : this(Array.ConvertAll(coordinates, Rising), layout: null)
    {
    }

    private RectangularGrid(GridAxis[] axes, GridLayout? layout)
    {
        this.axes = axes;
        Bounds = new([.. axes.Select(axis => (axis.Vertices[0], axis.Vertices[^1]))]);
        extents = Array.ConvertAll(axes, axis => Vectors.Of(axis.Cells + 1, axis.VertexExtent));
        sides = new(axes, Bounds, layout);
        vertices = new(axes.Select(axis => axis.Cells + 1));
        nodeAt = new int[vertices.Total];
        latticeIndexOf = new int[vertices.Total];
        Nodes = NumberNodes(hasFluxSides: layout is not null);
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>Whether the step is constant along each axis.</summary>
    public bool IsUniform => axes.All(axis => axis.IsUniform);

    /// <summary>Whether neighbouring steps may differ by a fixed share of a step, however fine the grid.</summary>
    public bool IsRough { get; internal init; }

    /// <summary>
    /// The grid whose nodes are the centres of these cells. A Dirichlet face is a link to a boundary node on that face.
    /// </summary>
    public Grid CellCentres => centres ??= new(axes, sides, Bounds);

    /// <summary>The cells as linear, bilinear or trilinear elements.</summary>
    public ElementMesh Elements => elements ??= BoxElements.Of(this, axes[0].Metric);

    /// <summary>
    /// The grid whose nodes are the centres of the faces across an axis, with Dirichlet data all round.
    /// </summary>
    public FaceGrid FaceCentres(int axis) => IsLaidOut
        ? throw new InputException("a staggered grid has Dirichlet data all round, in Cartesian coordinates")
        : new(axes, axis, Bounds);

    /// <summary>The number of cells along an axis.</summary>
    public int Cells(int axis) => axes[axis].Cells;

    /// <summary>The coordinates along an axis.</summary>
    public ReadOnlySpan<double> Coordinates(int axis) => axes[axis].Vertices;

    /// <summary>The node at these positions along the axes. Along a periodic axis, positions wrap around.</summary>
    public int IndexOf(int i, int j = 0, int k = 0) => nodeAt[Offset(0, i) + Offset(1, j) + Offset(2, k)];

    /// <summary>A node's position along an axis, from 0 to <see cref="Cells"/>.</summary>
    public int PositionOf(int node, int axis) => vertices.Position(latticeIndexOf[node], axis);

    /// <summary>The length of a cell along an axis.</summary>
    internal double Step(int axis, int cell) => axes[axis].Step(cell);

    internal override double StepsFromOrigin(int axis, double longestStep)
    {
        var x = axes[axis].Vertices;
        return Enumerable.Range(0, Cells(axis)).Max(i => Math.Max(Math.Abs(x[i]), Math.Abs(x[i + 1])) / Step(axis, i));
    }

    internal override (Point Left, Point Right) EndsOfFace(int node, in Link link)
    {
        var across = link.Direction.X != 0 ? 0 : 1;
        var along = axes[1 - across];
        var i = PositionOf(node, 1 - across);
        return BoxSides.EndsOf(link.Midpoint, across, (int)link.Direction[across], along.Wall(i, -1), along.Wall(i, 1));
    }

    private protected override Grid LaidOut(GridLayout layout)
    {
        GridAxis Axis(GridAxis plain, int axis) =>
            new(plain.Vertices, layout.PeriodicAxes.Contains(axis), axis == 0 ? layout.Metric : 0);
        return new RectangularGrid([.. axes.Select(Axis)], layout) { IsRough = IsRough };
    }

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        var point = Nodes.PointOf(node);
        var volume = Nodes.WeightOf(node);

        // Written in place: copying each link through the stack would take a third of the assembly's time.
        CollectionsMarshal.SetCount(links, 2 * axes.Length);
        var slots = CollectionsMarshal.AsSpan(links);
        var count = 0;
        var at = latticeIndexOf[node];
        var rest = at;
        for (var a = 0; a < axes.Length; a++)
        {
            (rest, var i) = Math.DivRem(rest, extents[a].Length);
            var section = volume / extents[a][i];
            var stride = vertices.Stride(a);
            foreach (ref readonly var way in axes[a].WaysFrom(i))
            {
                var direction = default(Point).With(a, way.Side);
                var to = nodeAt[at + way.Shift * stride];
                slots[count++] = new(to, point.With(a, way.Wall), direction, way.Length, section * way.Factor);
            }
        }
        CollectionsMarshal.SetCount(links, count);
    }

    private static GridAxis Rising(double[] x) =>
        x.Length >= 3 && x.Zip(x.Skip(1)).All(pair => pair.First < pair.Second)
        ? new([.. x])
        : throw new InputException("each axis of a grid needs three or more coordinates, strictly rising");

    private int Offset(int axis, int position)
    {
        if (axis < axes.Length && axes[axis] is { IsPeriodic: true, Cells: var period })
        {
            position = (position % period + period) % period;
        }
        return position * vertices.Stride(axis);
    }

    private Space NumberNodes(bool hasFluxSides)
    {
        var inner = axes.Aggregate(1, (product, axis) => product * (axis.Cells - 1));
        var numbering = new Numbering(Dimension, vertices.Total, hasFluxSides ? vertices.Total : inner);
        var known = new List<(int At, Point Point)>();
        var copies = new List<(int At, int Original)>();
        var vertex = new int[axes.Length];
        for (var at = 0; at < vertices.Total; at++, vertices.Advance(vertex))
        {
            var point = default(Point);
            var volume = 1.0;
            var isInner = true;
            var original = 0;
            for (var axis = 0; axis < axes.Length; axis++)
            {
                var i = vertex[axis];
                point = point.With(axis, axes[axis].Vertices[i]);
                volume *= extents[axis][i];
                isInner &= axes[axis].IsPeriodic || (i > 0 && i < Cells(axis));
                original += Offset(axis, i);
            }
            if (original != at)
            {
                copies.Add((at, original));
            }
            else if (isInner)
            {
                Place(at, numbering.AddUnknown(point, volume));
            }
            else if (hasFluxSides && sides.FacesOfVertex(vertex, point) is { } faces)
            {
                Place(at, numbering.AddUnknown(point, volume, faces));
            }
            else
            {
                known.Add((at, point));
            }
        }
        known.ForEach(node => Place(node.At, numbering.AddKnown(node.Point)));
        copies.ForEach(copy => nodeAt[copy.At] = nodeAt[copy.Original]);
        return numbering.ToSpace();
    }

    private void Place(int at, int node)
    {
        nodeAt[at] = node;
        latticeIndexOf[node] = at;
    }
}
