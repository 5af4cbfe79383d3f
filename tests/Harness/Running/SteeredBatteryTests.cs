namespace Mms.Tests;

public class SteeredBatteryTests : InFolder
{
    private static readonly Sketch Plain = new((problem, grid) => Sketch.Balance(problem, grid), Claim.Order(2));

    [Test]
    public void OnlyWhatIsAskedForIsStudied()
    {
        var studies = Study.Battery(
            Plain, new() { Dimensions = [1], Grids = ["mapped"], Cells = [10, 20, 40], Topics = true });
        Assert.That(studies.Select(study => study.Name), Has.All.StartsWith("battery-1d-mapped"));
        Assert.That(studies[^1].Name, Does.EndWith("convective"));
        Assert.That(studies[0].Run()[0].Levels.Select(level => level.Cells).Take(3), Is.EqualTo([10, 20, 40]));
    }

    [Test]
    public void TopicsCanBeLeftOut() => Assert.That(
        Study.Battery(new VertexBalanceScheme(), new() { Dimensions = [1], Topics = false }),
        Is.Not.Empty.And.None.Matches<Study>(study => study.Plan.MayLackBaseline));

    [Test]
    public void TheSchemesOwnReasonComesFirst() => Assert.That(
        Expectations.Refusal(() => Study.Battery(new Sketch((_, _) => throw new InputException("needs a torus")))),
        Does.Contain("battery: needs a torus; the scheme takes"));

    [TestCase("1, 2 and 3", "--dimensions", "4")]
    [TestCase("whole numbers", "--cells", "8,x")]
    [TestCase("three or more", "--cells", "8,16")]
    [TestCase("rise", "--cells", "8,16,12")]
    [TestCase("mapped", "--grids", "maped")]
    [TestCase("no such grid", "--grids", "delaunay", "--dimensions", "1")]
    [TestCase("bdf2", "--stepper", "bdf")]
    [TestCase("steady", "--stepper", "bdf2", "--topics")]
    public void BadSteeringIsRefused(string words, params string[] options) =>
        Tool.Run(["battery", "balance/vertex", "--out", Here.Root, .. options]).IsRefusal(words);
}
