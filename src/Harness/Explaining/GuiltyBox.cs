using Mms.Harness.Discrete;

namespace Mms.Harness.Explaining;

/// <summary>
/// The box from which most of an error comes. On a mesh even a right scheme has large residuals that cancel, so rows
/// are weighed by the error that they make together, and not by their size.
/// </summary>
internal sealed class GuiltyBox(GridSystem level, double[] residual)
{
    private const int Slabs = 20;
    private const double NegligibleShare = 0.1;

    public Box Find()
    {
        var negligible = NegligibleShare * ErrorFrom(_ => true);
        return new([.. Enumerable.Range(0, level.Grid.Dimension).Select(axis => RangeAlong(axis, negligible))]);
    }

    private (double From, double To) RangeAlong(int axis, double negligible)
    {
        double Wall(int slab) => level.Grid.Bounds.At(axis, (double)slab / Slabs);
        var low = 0;
        var high = Slabs;
        while (low + 1 < high && ErrorFrom(point => point[axis] < Wall(low + 1)) <= negligible)
        {
            low++;
        }
        while (low + 1 < high && ErrorFrom(point => point[axis] > Wall(high - 1)) <= negligible)
        {
            high--;
        }
        return (Wall(low), Wall(high));
    }

    private double ErrorFrom(Func<Point, bool> isIn)
    {
        var part = Vectors.Of(residual.Length, i => isIn(level.Space.PointOf(i)) ? residual[i] : 0);
        return level.Space.Norm(level.Solver.Solve(part));
    }
}
