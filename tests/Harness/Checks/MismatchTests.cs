namespace Mms.Tests;

public class MismatchTests
{
    [Test]
    public void FindsTheGreatestEntryOfTheDifferenceWhicheverSideHoldsIt([Values(1, -1)] int sign)
    {
        var random = new Random(1);
        SparseMatrix Any() => SparseMatrix.FromEntries(4, 6,
            [.. Enumerable.Range(0, 8).Select(_ => (random.Next(4), random.Next(6), random.NextDouble() - 0.5))]);
        for (var trial = 0; trial < 200; trial++)
        {
            var (a, b) = (Any(), Any());
            var (row, column, value) = a.Plus(-sign, b).All().MaxBy(entry => Math.Abs(entry.Value));
            Assert.That(Mismatch.Of(a, sign, b, (_, _) => 8, Precision.Stated(1e-13)),
                Is.EqualTo(new Mismatch(row, column, Math.Abs(value) / 8, Verdict.Fail)));
        }
    }
}
