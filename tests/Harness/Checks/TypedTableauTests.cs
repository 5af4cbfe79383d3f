namespace Mms.Tests;

public class TypedTableauTests
{
    // The method of order 3 with the nodes 0, 0.375 and 0.75, whose short entries are exact.
    private static ButcherTableau Method(double a32) => new(
        [[0, 0, 0], [0.375, 0, 0], [0.75 - a32, a32, 0]],
        [1 - 8.0 / 27 - 14.0 / 27, 8.0 / 27, 14.0 / 27]);

    [Test]
    public void ShortDecimalsBesideLongOnesAreExact()
    {
        const double Right = 6.0 / 7;
        Assert.That(Method(Right).Order, Is.EqualTo(3));
        Assert.That(Method(Right + 1e-5).Order, Is.EqualTo(2));
    }

    [TestCase("7141075053842/9054520347609", 3)]
    [TestCase("571/724", 2)]
    public void AFractionServesIfNoRunCanTellItFromTheNumber(string gamma, int order) => Assert.That(
        new ButcherTableau([[gamma, "0"], [$"1 - 2*{gamma}", gamma]], ["1/2", "1/2"]).Order, Is.EqualTo(order));
}
