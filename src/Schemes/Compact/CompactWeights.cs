using MathNet.Numerics.LinearAlgebra;

namespace Mms.Schemes;

/// <summary>The weights of one row in floating point. Each stencil starts at a position along the axis.</summary>
internal sealed record CompactRow(int LeftStart, double[] Alpha, int RightStart, double[] Beta)
{
    /// <summary>Σ |β|, where Σ β = 1. It grows without bound as the nodes near a singular arrangement.</summary>
    public double Growth => Beta.Sum(Math.Abs);
}

/// <summary>Weights for a stencil that reaches a fixed number of nodes to each side, wherever those nodes lie.</summary>
internal sealed class CompactWeights(int derivative, (int Before, int After) left, (int Before, int After) right, int? rank)
{
    private readonly Lazy<CompactStencil> uniform = new(() => CompactStencil.Solve(derivative,
        CompactStencil.Offsets(left.Before, left.After), CompactStencil.Offsets(right.Before, right.After), rank));

    // Nodes with no symmetry show which conditions are independent on a general grid.
    private readonly Lazy<CompactStencil> general = new(() => CompactStencil.Solve(derivative, Irregular(left), Irregular(right), rank));

    public int HighestOrder => CompactStencil.HighestOrder(derivative, left.Before + left.After + 1, right.Before + right.After + 1);

    public bool Fits(int i, int cells) => i >= Math.Max(left.Before, right.Before) && i + Math.Max(left.After, right.After) <= cells;

    /// <summary>A smooth map keeps the order that symmetry gains on a uniform grid, and a rough grid does not.</summary>
    public int OrderOn(RectangularGrid grid) =>
        grid.IsUniform || (!grid.IsRough && !(rank < HighestOrder)) ? uniform.Value.Order : general.Value.Reached;

    public int DegreeOn(RectangularGrid grid) => (grid.IsUniform ? uniform.Value.Order : general.Value.Reached) + derivative - 1;

    public CompactRow At(RectangularGrid grid, int axis, int i)
    {
        var (leftStart, rightStart) = (i - left.Before, i - right.Before);
        // A smooth grid is uniform in the limit, so a stencil that is singular there is refused on it too.
        var exact = grid.IsRough ? null : uniform.Value;
        if (grid.IsUniform && exact is not null)
        {
            var scale = Math.Pow(grid.Cells(axis) / grid.Bounds.Sides[axis], derivative);
            return new(leftStart, Array.ConvertAll(exact.Alpha, alpha => alpha.ToDouble() * scale), rightStart,
                Array.ConvertAll(exact.Beta, beta => beta.ToDouble()));
        }
        var x = grid.Coordinates(axis)[i];
        double[] Offsets(int start, int end) => Array.ConvertAll(grid.Coordinates(axis)[start..(end + 1)].ToArray(), node => node - x);
        var (alpha, beta) = Solve(general.Value, Offsets(leftStart, i + left.After), Offsets(rightStart, i + right.After));
        return alpha.Concat(beta).All(double.IsFinite) ? new(leftStart, alpha, rightStart, beta)
            : throw new InputException(FormattableString.Invariant(
                $"the system for the weights is singular at {"xyz"[axis]} = {x:G6}; choose another stencil, or a lower rank"));
    }

    /// <summary>
    /// Solves the pattern's conditions on other offsets. They are scaled to [−1, 1], and each equation to a greatest entry of 1.
    /// </summary>
    public static (double[] Alpha, double[] Beta) Solve(CompactStencil pattern, double[] left, double[] right)
    {
        double[] offsets = [.. left, .. right];
        var (reach, size) = (offsets.Max(Math.Abs), pattern.Settled.Count);
        double Entry(Condition condition, int weight) =>
            condition.Coefficient(weight < left.Length,
                k => Math.Pow(offsets[weight] / reach, k) / MathNet.Numerics.SpecialFunctions.Factorial(k), term => -term, 0.0);
        var system = Matrix<double>.Build.Dense(size, size + 1, (i, j) => j < size
            ? Entry(pattern.Conditions[i], pattern.Settled[j])
            : pattern.Conditions[i].Value).NormalizeRows(double.PositiveInfinity);
        var (solution, weights) = (system.SubMatrix(0, size, 0, size).LU().Solve(system.Column(size)), new double[offsets.Length]);
        foreach (var (j, weight) in pattern.Settled.Index())
        {
            weights[weight] = weight < left.Length ? solution[j] / Math.Pow(reach, pattern.Derivative) : solution[j];
        }
        return (weights[..left.Length], weights[left.Length..]);
    }

    private static Fraction[] Irregular((int Before, int After) reach) =>
        [.. Enumerable.Range(-reach.Before, reach.Before + reach.After + 1).Select(i => i + (Fraction)(i * i * (i + 17) % 11) / 37)];
}
