using Mms.NUnit;
using NUnit.Framework;

/// <summary>A gradient and a divergence on a staggered grid in 1D, as loops. Mms never sees a matrix.</summary>
public class MatrixFree
{
    private const int Cells = 1000;

    // The grid is graded: the last cell is 2000 times as long as the first.
    private static readonly double[] Faces = [.. Enumerable.Range(0, Cells + 1).Select(i => Math.Pow(i / 1e3, 2))];

    /// <summary>The weight of each cell.</summary>
    public static readonly double[] Widths = [.. Faces.Zip(Faces.Skip(1), (left, right) => right - left)];

    /// <summary>The weight of each inner face: the distance between the centres beside it.</summary>
    public static readonly double[] Gaps = [.. Widths.Zip(Widths.Skip(1), (left, right) => (left + right) / 2)];

    /// <summary>From the cells to the inner faces.</summary>
    public static double[] Gradient(double[] p)
    {
        var gradient = new double[Cells - 1];
        for (var face = 0; face < gradient.Length; face++)
        {
            gradient[face] = (p[face + 1] - p[face]) / Gaps[face];
        }
        return gradient;
    }

    /// <summary>From the inner faces to the cells. Nothing flows through the walls.</summary>
    public static double[] Divergence(double[] w)
    {
        var divergence = new double[Cells];
        for (var face = 0; face < w.Length; face++)
        {
            divergence[face] += w[face] / Widths[face];
            divergence[face + 1] -= w[face] / Widths[face + 1];
        }
        return divergence;
    }

    [Test]
    public void TheDivergenceIsMinusTheAdjointOfTheGradient()
    {
        var gradient = Gradient;
        Assert.That(gradient, Does.HaveAdjoint(Divergence, from: Widths, to: Gaps, sign: -1));
    }

    [Test]
    public void TheLaplacianIsSelfAdjoint()
    {
        var laplacian = (double[] p) => Divergence(Gradient(p));
        Assert.That(laplacian, Does.HaveAdjoint(laplacian, from: Widths, to: Widths));
    }
}
