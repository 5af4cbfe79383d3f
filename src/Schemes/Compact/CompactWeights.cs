using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>Weights for a stencil that reaches a fixed number of nodes to each side, wherever those lie.</summary>
internal sealed class CompactWeights(
    int derivative, (int Before, int After) left, (int Before, int After) right, int? rank)
{
    private readonly Lazy<CompactStencil> uniform =
        new(() => CompactStencil.Solve(derivative, Regular(left), Regular(right), rank));

    // Nodes with no symmetry show which conditions are independent on a general grid.
    private readonly Lazy<CompactStencil> general =
        new(() => CompactStencil.Solve(derivative, Irregular(left), Irregular(right), rank));

    public int HighestOrder => CompactStencil.HighestOrder(derivative, Count(left), Count(right));

    public bool HasFullRank => rank is null || rank >= HighestOrder;

    public bool Fits(int i, int cells) =>
        i >= Math.Max(left.Before, right.Before) && i + Math.Max(left.After, right.After) <= cells;

    /// <summary>A smooth map keeps the order that symmetry gains on a uniform grid; a rough grid does not.</summary>
    public int OrderOn(RectangularGrid grid)
    {
        var gainsFromSymmetry = grid.IsUniform || (HasFullRank && !grid.IsRough);
        return gainsFromSymmetry ? uniform.Value.Order : general.Value.Reached;
    }

    public int DegreeOn(RectangularGrid grid)
    {
        var order = grid.IsUniform ? uniform.Value.Order : general.Value.Reached;
        return order + derivative - 1;
    }

    public CompactRow At(RectangularGrid grid, int axis, int i)
    {
        // A smooth grid is uniform in the limit, so a stencil that is singular there is refused on it too.
        var exact = grid.IsRough ? null : uniform.Value;
        var (alpha, beta) = grid.IsUniform && exact is not null ? Scaled(exact, grid, axis) : Solved(grid, axis, i);
        return new(i - left.Before, alpha, i - right.Before, beta);
    }

    /// <summary>
    /// Solves the pattern's conditions on other offsets. They are scaled to [−1, 1], and each equation to a greatest
    /// entry of 1.
    /// </summary>
    public static (double[] Alpha, double[] Beta) Solve(CompactStencil pattern, double[] left, double[] right)
    {
        double[] offsets = [.. left, .. right];
        var reach = offsets.Max(Math.Abs);
        var size = pattern.Settled.Count;
        bool IsAlpha(int weight) => weight < left.Length;

        // The last column is the right side.
        double Entry(int i, int j)
        {
            var condition = pattern.Conditions[i];
            if (j == size)
            {
                return condition.Value;
            }
            var weight = pattern.Settled[j];
            return condition.Coefficient(IsAlpha(weight), offsets[weight] / reach);
        }

        var system = Matrix<double>.Build.Dense(size, size + 1, Entry).NormalizeRows(double.PositiveInfinity);
        var solution = system.SubMatrix(0, size, 0, size).LU().Solve(system.Column(size));
        var weights = new double[offsets.Length];
        foreach (var (j, weight) in pattern.Settled.Index())
        {
            weights[weight] = IsAlpha(weight) ? solution[j] / Math.Pow(reach, pattern.Derivative) : solution[j];
        }
        return (weights[..left.Length], weights[left.Length..]);
    }

    // α/h^K and β, from the exact weights for a unit step.
    private (double[] Alpha, double[] Beta) Scaled(CompactStencil exact, RectangularGrid grid, int axis)
    {
        var scale = Math.Pow(grid.Cells(axis) / grid.Bounds.Sides[axis], derivative);
        var alpha = Array.ConvertAll(exact.Alpha, weight => weight.ToDouble() * scale);
        var beta = Array.ConvertAll(exact.Beta, weight => weight.ToDouble());
        return (alpha, beta);
    }

    private (double[] Alpha, double[] Beta) Solved(RectangularGrid grid, int axis, int i)
    {
        var x = grid.Coordinates(axis)[i];
        double[] Offsets((int Before, int After) reach)
        {
            var nodes = grid.Coordinates(axis).Slice(i - reach.Before, Count(reach)).ToArray();
            return Array.ConvertAll(nodes, node => node - x);
        }

        var (alpha, beta) = Solve(general.Value, Offsets(left), Offsets(right));
        if (!alpha.Concat(beta).All(double.IsFinite))
        {
            var place = Invariant($"{"xyz"[axis]} = {x:G6}");
            throw new InputException(
                $"the system for the weights is singular at {place}; choose another stencil, or a lower rank");
        }
        return (alpha, beta);
    }

    private static int Count((int Before, int After) reach) => reach.Before + reach.After + 1;

    private static Fraction[] Regular((int Before, int After) reach) =>
        CompactStencil.Offsets(reach.Before, reach.After);

    private static Fraction[] Irregular((int Before, int After) reach) =>
        [.. Enumerable.Range(-reach.Before, Count(reach)).Select(i => i + Jitter(i))];

    // Less than a third of a step, with no pattern, and zero at the node itself.
    private static Fraction Jitter(int i) => (Fraction)(i * i * (i + 17) % 11) / 37;
}
