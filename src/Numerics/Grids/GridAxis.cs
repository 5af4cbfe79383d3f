using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// One axis of a rectangular grid: its vertices, its cells, and their measures in the factor x^metric.
/// </summary>
internal sealed class GridAxis
{
    private static readonly int[] Sides = [-1, 1];

    private readonly double[] steps;
    private readonly int metric;
    private Way[]? ways;

    public GridAxis(double[] vertices, bool isPeriodic = false, int metric = 0)
    {
        Vertices = vertices;
        IsPeriodic = isPeriodic;
        this.metric = metric;
        var mean = (vertices[^1] - vertices[0]) / Cells;
        var rounding = 8 * Rounding.Unit * (Math.Abs(vertices[0]) + Math.Abs(vertices[^1]));
        IsUniform = vertices.Index().All(node => Math.Abs(node.Item - vertices[0] - node.Index * mean) <= rounding);

        // A uniform axis has one step. Differences of its coordinates would each be rounded their own way.
        steps = Vectors.Of(Cells, i => IsUniform ? mean : vertices[i + 1] - vertices[i]);
    }

    public double[] Vertices { get; }

    public bool IsPeriodic { get; }

    public bool IsUniform { get; }

    public int Metric => metric;

    public int Cells => Vertices.Length - 1;

    public double Step(int cell) => steps[cell];

    public double Centre(int cell) => (Vertices[cell] + Vertices[cell + 1]) / 2;

    /// <summary>The cell on side −1 or +1 of a vertex; −1 if that is outside.</summary>
    public int CellBeside(int vertex, int side)
    {
        var cell = side < 0 ? vertex - 1 : vertex;
        if (cell >= 0 && cell < Cells)
        {
            return cell;
        }
        return IsPeriodic ? (cell + Cells) % Cells : -1;
    }

    /// <summary>The ways from a vertex to its neighbours, the backward one first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Way> WaysFrom(int vertex)
    {
        // The first vertex has no way back, and the last none on, unless the axis is periodic.
        var missing = IsPeriodic ? 0 : 1;
        var from = Math.Max(2 * vertex - missing, 0);
        ways ??= AllWays();
        return ways.AsSpan(from, Math.Min(2 * vertex + 2 - missing, ways.Length) - from);
    }

    /// <summary>The factor of a face that lies across this axis at x.</summary>
    public double Factor(double x) => metric == 0 ? 1 : Math.Pow(x, metric);

    public double CellExtent(int cell) => Step(cell) * MeanFactor(Vertices[cell], Vertices[cell + 1]);

    /// <summary>The extent of a vertex's control volume on one side of it.</summary>
    public double HalfExtent(int vertex, int side)
    {
        var cell = CellBeside(vertex, side);
        return cell < 0 ? 0 : Step(cell) / 2 * MeanFactor(Vertices[vertex], Centre(cell));
    }

    public double VertexExtent(int vertex) => HalfExtent(vertex, -1) + HalfExtent(vertex, 1);

    /// <summary>
    /// Where a vertex's control volume ends on one side. Past a periodic end, that is outside the box.
    /// </summary>
    public double Wall(int vertex, int side)
    {
        var cell = CellBeside(vertex, side);
        if (cell < 0)
        {
            return Vertices[vertex];
        }
        return cell > vertex ? Vertices[vertex] - Step(cell) / 2 : Centre(cell);
    }

    // The mean of x^m from a to b, written so that nothing cancels.
    private double MeanFactor(double a, double b) => Radial.MeanFactor(metric, a, b);

    private Way[] AllWays() =>
    [
        .. from vertex in Enumerable.Range(0, Cells + 1)
           from side in Sides
           where CellBeside(vertex, side) >= 0
           select WayFrom(vertex, side),
    ];

    private Way WayFrom(int vertex, int side)
    {
        var cell = CellBeside(vertex, side);
        var neighbour = side < 0 ? cell : cell + 1;
        return new(side, neighbour - vertex, Centre(cell), Step(cell), Factor(Centre(cell)));
    }

    /// <summary>From a vertex through a cell to the neighbour, which is so many positions on.</summary>
    public readonly record struct Way(double Side, int Shift, double Wall, double Length, double Factor);
}
