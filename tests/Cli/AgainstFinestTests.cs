namespace Mms.Tests;

public class AgainstFinestTests : InFolder
{
    private const string Differences = """
        h,euler,heun,stuck
        0.0625,2.20432778e-02,2.20151086e-04,1e-3
        0.03125,1.00910931e-02,5.13069466e-05,1e-3
        0.015625,4.28429572e-03,1.18772307e-05,1e-3
        0.0078125,1.42147641e-03,2.34415656e-06,1e-3
        0.00390625,0,0,0
        """;

    [TestCase("heun", 2, 0)]
    [TestCase("euler", 1, 0)]
    [TestCase("euler", 2, 1)]
    [TestCase("stuck", 1, 1)]
    public void JudgesTheTrueOrder(string column, int claimed, int code) =>
        Order(Differences, "--claimed", $"{claimed}", "--value", column, "--against-finest").Exits(code);

    [Test]
    public void ALastErrorOfZeroEarnsTheHint() =>
        Assert.That(Order(Differences, "--claimed", "2").Exits(3).Out, Does.Contain("--against-finest"));

    [Test]
    public void TheFinestRunNeedsItsRow() =>
        Order(Samples.Table, "--claimed", "2", "--against-finest").IsRefusal("own row");

    private Outcome Order(string table, params string[] options) =>
        Tool.Run(["order", Here.Write("e.csv", table), .. options]);
}
