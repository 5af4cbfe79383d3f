using Mms.NUnit;
using NUnit.Framework;

public class MatrixFreeSlip
{
    [Test]
    public void OneWrongEntryIsRefutedAndNamed()
    {
        var gradient = MatrixFree.Gradient;
        var hasAdjoint = Does.HaveAdjoint(Divergence, MatrixFree.Widths, MatrixFree.Gaps, sign: -1);
        var failure = Assert.Throws<AssertionException>(() => Assert.That(gradient, hasAdjoint));
        Assert.That(failure?.Message, Does.Contain("x is 1 at entry 999 and y is 1 at entry 998"));
    }

    // The slip: the last cell is divided by its neighbour's width, which is 0.1% less than its own.
    private static double[] Divergence(double[] w)
    {
        var divergence = MatrixFree.Divergence(w);
        divergence[^1] = -w[^1] / MatrixFree.Widths[^2];
        return divergence;
    }
}
