namespace Mms.Tests;

public class OrdinaryOutputTests : StoredLevels
{
    [TestCase(2, 0)]
    [TestCase(1, 1)]
    public void TheOrderIsInTheTimeStep(int power, int code)
    {
        StoreErrors(tau => Math.Pow(tau, power));
        RunStudy(Study()).Exits(code);
        AssertErrors("max", 1, power);
    }

    [Test]
    public void WithNoTimesTheLastRowIsTaken()
    {
        Store("csv", n => ["u", "1", Row(Math.Exp(-1) + 1.0 / n / n)]);
        RunStudy(Study()).Exits(0);
        Assert.That(Result.Warnings, Has.One.Contains("its last row"));
    }

    [Test]
    public void AStepTooFewFails()
    {
        Store("csv", n => ["t,u", "0,1", Row(1 - 1.0 / n, Math.Exp(-1))]);
        RunStudy(Study()).Exits(1);
        Result.Check("solve").Has(Verdict.Fail, "ends at t = 0.75");
    }

    [Test]
    public void TheBaselineCatchesALargerConstant()
    {
        string[] kept = ["--baselines", Here["kept"]];
        StoreErrors(tau => tau * tau);
        RunStudy(Study(), kept);
        Tool.Run(["accept", .. kept]).Exits(0);
        RunStudy(Study(), kept).Exits(0);

        StoreErrors(tau => 2 * tau * tau);
        RunStudy(Study(), kept).Exits(1);
        Result.Check("baseline").Has(Verdict.Fail, " steps");
    }

    [Test]
    public void SettlingAddsSteps()
    {
        foreach (var n in new[] { 4, 8, 16, 32, 64, 128, 256, 512 })
        {
            Here.Write($"{n}.csv", $"t,u\n{Row(1, Math.Exp(-1) + 1.0 / n / (n + 8))}\n");
        }
        RunStudy(Study("4, 8, 16"));
        Assert.That(Result.Verdict, Is.EqualTo(Verdict.Inconclusive));

        RunStudy(Study("4, 8, 16"), "--settle").Exits(0);
        Assert.That(Result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(Result.Levels[3].Name, Is.EqualTo("32 steps"));
    }

    private static string Study(string steps = "4, 8, 16, 32") => $$"""
        [problem]
        equation = "custom"
        operator = "dt(u) + u"
        solution = "exp(-t)"
        [domain]
        time = [0, 1]
        [grid]
        steps = [{{steps}}]
        [[scheme]]
        name = "stored"
        output = "{steps}.csv"
        order = 2
        """;

    private void StoreErrors(Func<double, double> error) =>
        Store("csv", n => ["t,u", "0,1", Row(1, Math.Exp(-1) + error(1.0 / n))]);
}
