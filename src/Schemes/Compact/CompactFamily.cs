using System.Collections.Concurrent;

namespace Mms.Schemes;

/// <summary>
/// The stencils of one reach and rank: that of each derivative, and the closures at the boundary. Exact work is
/// slow, so each is kept, for the runs that share a scheme.
/// </summary>
internal sealed class CompactFamily((int Before, int After) left, (int Before, int After) right, int? rank)
{
    private readonly ConcurrentDictionary<int, CompactWeights> inner = [];
    private readonly ConcurrentDictionary<(int Before, int After), CompactWeights> closures = [];

    public (int Before, int After) Left => left;

    public (int Before, int After) Right => right;

    public bool IsClassical => left == (1, 1) && right == (0, 0);

    public bool IsNumerov => left == (1, 1) && right == (1, 1);

    public CompactWeights Weights(int derivative) =>
        inner.GetOrAdd(derivative, _ => new(derivative, left, right, rank));

    /// <summary>The row of y″ = f at any inner position along an axis.</summary>
    public CompactRow SecondDerivativeAt(RectangularGrid grid, int axis, int i)
    {
        var weights = Weights(derivative: 2);
        var cells = grid.Cells(axis);
        var fitting = weights.Fits(i, cells) ? weights : Closure(weights.HighestOrder, i, cells);
        return fitting.At(grid, axis, i);
    }

    // Where the stencil does not fit: the three-point A, and B on the nearest 2⌊M̄/2⌋ + 1 nodes.
    private CompactWeights Closure(int highestOrder, int i, int cells)
    {
        var half = Math.Max(highestOrder, 0) / 2;
        var width = 2 * half;
        if (cells < width)
        {
            throw new InputException(
                $"this stencil needs {width} or more cells along each axis, and the grid has {cells}");
        }
        var start = Math.Clamp(i - half, 0, cells - width);
        var end = start + width;
        return closures.GetOrAdd((i - start, end - i), reach => new(derivative: 2, (1, 1), reach, rank: null));
    }
}
