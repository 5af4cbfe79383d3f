using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>The product of one list of coordinates for each axis, with nodes at the vertices.</summary>
public sealed class RectangularGrid : Grid
{
    private readonly double[][] axes;
    private readonly double[][] steps;
    private readonly int[] nodeAt;
    private readonly int[] latticeIndexOf;
    private readonly int[] strides;

    /// <summary>The grid with these rising coordinates along each of one to three axes.</summary>
    public RectangularGrid(params double[][] coordinates)
    {
        axes = Array.ConvertAll(coordinates, axis => axis.ToArray());
        if (axes.Any(axis => axis.Length < 3 || axis.Zip(axis.Skip(1)).Any(pair => !(pair.First < pair.Second))))
        {
            throw new InputException("each axis of a grid needs three or more coordinates, strictly rising");
        }
        Bounds = new([.. axes.Select(axis => (axis[0], axis[^1]))]);
        IsUniform = axes.All(EvenlySpaced);
        steps = Array.ConvertAll(axes, StepsBetween);
        strides = [1, axes[0].Length, axes[0].Length * (Dimension > 1 ? axes[1].Length : 1)];
        var total = axes.Aggregate(1, (product, axis) => checked(product * axis.Length));
        nodeAt = new int[total];
        latticeIndexOf = new int[total];
        Nodes = NumberNodes();
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>Whether the step is constant along each axis.</summary>
    public bool IsUniform { get; }

    /// <summary>Whether neighbouring steps may differ by a fixed share of a step, however fine the grid.</summary>
    public bool IsRough { get; internal init; }

    /// <summary>The number of cells along an axis.</summary>
    public int Cells(int axis) => axes[axis].Length - 1;

    /// <summary>The coordinates along an axis.</summary>
    public ReadOnlySpan<double> Coordinates(int axis) => axes[axis];

    /// <summary>The node at these positions along the axes.</summary>
    public int IndexOf(int i, int j = 0, int k = 0) => nodeAt[i + j * strides[1] + k * strides[2]];

    /// <summary>A node's position along an axis, from 0 to <see cref="Cells"/>.</summary>
    public int PositionOf(int node, int axis) => latticeIndexOf[node] / strides[axis] % axes[axis].Length;

    /// <summary>The length of a cell along an axis.</summary>
    internal double Step(int axis, int cell) => steps[axis][cell];

    internal override double StepsFromOrigin(int axis, double longestStep) => Enumerable.Range(0, Cells(axis))
        .Max(i => Math.Max(Math.Abs(axes[axis][i]), Math.Abs(axes[axis][i + 1])) / Step(axis, i));

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        var point = Nodes.PointOf(node);
        var volume = Nodes.WeightOf(node);
        // Written in place: copying each link through the stack would take a third of the assembly's time.
        CollectionsMarshal.SetCount(links, 2 * axes.Length);
        var slots = CollectionsMarshal.AsSpan(links);
        var rest = latticeIndexOf[node];
        for (var axis = 0; axis < axes.Length; axis++)
        {
            var x = axes[axis];
            (rest, var i) = Math.DivRem(rest, x.Length);
            var face = volume / Width(axis, i);
            for (var side = -1; side <= 1; side += 2)
            {
                var to = nodeAt[latticeIndexOf[node] + side * strides[axis]];
                var midpoint = point.With(axis, (x[i] + x[i + side]) / 2);
                var length = Step(axis, Math.Min(i, i + side));
                slots[2 * axis + (side + 1) / 2] = new(to, midpoint, default(Point).With(axis, side), length, face);
            }
        }
    }

    private Space NumberNodes()
    {
        var weights = new double[axes.Aggregate(1, (product, axis) => product * (axis.Length - 2))];
        var points = new Point[nodeAt.Length];
        var inner = 0;
        var outer = weights.Length;
        for (var at = 0; at < points.Length; at++)
        {
            var point = default(Point);
            var volume = 1.0;
            for (var axis = 0; axis < axes.Length; axis++)
            {
                var i = at / strides[axis] % axes[axis].Length;
                point = point.With(axis, axes[axis][i]);
                volume *= i > 0 && i < Cells(axis) ? Width(axis, i) : double.NaN;
            }
            var node = double.IsNaN(volume) ? outer++ : inner++;
            nodeAt[at] = node;
            latticeIndexOf[node] = at;
            points[node] = point;
            if (node < weights.Length)
            {
                weights[node] = volume;
            }
        }
        return new(Dimension, points, weights);
    }

    private double Width(int axis, int i) => (Step(axis, i - 1) + Step(axis, i)) / 2;

    // A uniform axis has one step. Differences of its coordinates would each be rounded their own way.
    private static double[] StepsBetween(double[] x) => EvenlySpaced(x)
        ? Vectors.Of(x.Length - 1, _ => MeanStep(x))
        : Vectors.Of(x.Length - 1, i => x[i + 1] - x[i]);

    private static double MeanStep(double[] x) => (x[^1] - x[0]) / (x.Length - 1);

    private static bool EvenlySpaced(double[] x)
    {
        var step = MeanStep(x);
        var rounding = 8 * Rounding.Unit * (Math.Abs(x[0]) + Math.Abs(x[^1]));
        return x.Index().All(node => Math.Abs(node.Item - x[0] - node.Index * step) <= rounding);
    }
}
