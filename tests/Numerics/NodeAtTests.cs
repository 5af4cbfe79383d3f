namespace Mms.Tests;

public class NodeAtTests
{
    private static readonly RectangularGrid Rod = new([0, 1, 3, 4]);

    [Test]
    public void ANodeKeepsItsLinksWhileAnotherIsRead()
    {
        var first = Rod.NodeAt(0);
        Assert.That(Rod.NodeAt(1).Forward(0).Length, Is.EqualTo(1));
        Assert.That(first.Forward(0).Length, Is.EqualTo(2));
    }

    [TestCase(-1)]
    [TestCase(2)]
    public void OnlyInnerNodesAreGiven(int index) =>
        Assert.That(() => Rod.NodeAt(index).Index, Throws.TypeOf<ArgumentOutOfRangeException>());
}
