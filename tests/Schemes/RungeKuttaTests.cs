namespace Mms.Tests;

public class RungeKuttaTests : InFolder
{
    private const string TimeAlone = "cells = [4]\nsteps = [20, 40, 80, 160, 320]";
    private const string Joint = "cells = [16, 32, 64, 128, 256]\nsteps = [16, 32, 64, 128, 256]";
    private const string Crouzeix = """
        a = [["(3 + sqrt(3))/6", 0], ["-sqrt(3)/3", "(3 + sqrt(3))/6"]]
        b = [0.5, 0.5]
        """;

    [TestCase("a = [[0, 0], [0.5, 0]]\nb = [0, 1]\norder = 3", "Σ b c² = 1/3, and it is 0.25")]
    [TestCase("a = [[0, 0], [1, 0]]\nb = [0.5, 0.4]", "Σ b = 1, and it is 0.9")]
    public void AFailureNamesTheCondition(string keys, string words)
    {
        RunStudy(Toml(TimeAlone, keys)).Exits(1);
        Check("order-conditions").Has(Verdict.Fail, words);
        Check("order").Has(Verdict.Fail, "The tableau is at fault", words);
    }

    [Test]
    public void TypedDigitsPassWithACaveat()
    {
        RunStudy(Toml(TimeAlone, "a = [[0.2929, 0], [0.7071, 0.2929]]\nb = [0.7071, 0.2929]"));
        Check("order-conditions").Has(Verdict.Pass, "order 2", "digits that were typed");
        Assert.That(Check("order-conditions").HasCaveat, Is.True);
    }

    [Test]
    public void TooFewDigitsDecideNothing()
    {
        RunStudy(Toml(TimeAlone, "a = [[0, 0], [0.5, 0]]\nb = [\"10.1 - 10.2\", 1]"));
        Check("order-conditions").Has(Verdict.Inconclusive, "too few digits");
    }

    [TestCase("a = [[0], [1, 0]]\nb = [0.5, 0.5]", "ragged", "row 1")]
    [TestCase("a = [[0, 0], [1, 0]]\nb = [1]", "ragged", "'b' has length 1")]
    [TestCase("a = [[0.25, -0.04], [0.54, 0.25]]\nb = [0.5, 0.5]", "fully implicit", "column 2")]
    [TestCase("a = []\nb = []", "study.toml", "empty")]
    [TestCase("a = [[0]]", "study.toml", "'b' is missing")]
    [TestCase("a = [[\"1/0\"]]\nb = [1]", "study.toml")]
    [TestCase("a = [[\"x\"]]\nb = [1]", "study.toml")]
    [TestCase("a = [[1e300]]\nb = [1]", "study.toml", "limit")]
    public void ABadTableauIsRefused(string keys, params string[] words) =>
        RunStudy(Toml(TimeAlone, keys)).IsRefusal(words);

    [Test]
    public void TheConditionsHaveACaseOfTheirOwn() => Assert.That(
        StatedClaim.Of(Load(Toml(TimeAlone, Crouzeix))).Select(test => $"{test.Arguments[0]}"),
        Has.One.EndsWith("order-conditions (tableau)"));

    [Test]
    public void StiffnessTakesTheOrderOfARightTableau()
    {
        RunStudy(File.ReadAllText(Repository.PathOf("verification/studies/time-order-reduction.toml"))).Exits(0);
        Check("order-conditions").Has(Verdict.Pass, "order 3");
        Check("order").Has(Verdict.Pass, "Refuted", "The tableau is right", "the stage order is 1", "τ‖L‖ is 156");
    }

    [Test]
    public void WithoutStiffnessItKeepsItsOrder()
    {
        RunStudy(Toml(TimeAlone, Crouzeix)).Exits(0);
        Assert.That(Check("order").Measured, Is.EqualTo(3).Within(0.1));
    }

    [TestCase("regularized/central", "a = [[1]]\nb = [1]\norder = 2", "Time is at fault", "Σ b c = 1/2")]
    [TestCase("regularized/upwind", "a = [[0.5]]\nb = [1]\norder = 2", "Space is at fault")]
    [TestCase("regularized/upwind", Crouzeix + "\norder = 3", "Space is at fault")]
    public void AJointStudySaysWhichIsAtFault(string scheme, string keys, params string[] words)
    {
        RunStudy(Toml(Joint, keys, scheme)).Exits(1);
        Check("order").Has(Verdict.Fail, words);
        Assert.That(Check("order-conditions").Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void AJointStudyShowsOrderReductionToo()
    {
        RunStudy(Toml(Joint, Crouzeix, "compact", "equation = \"poisson\""));
        Assert.That(Check("order").Message, Does.Contain("Time is at fault").And.Contain("Stiffness takes the order"));
    }

    [Test]
    public void TheSteppersAreListed()
    {
        Assert.That(Tool.Run("schemes").Exits(0).Out, Does.Match("rk4 +order 4").And.Contain("sigma = 0.5"));
        Assert.That(Tool.Run("schemes", "--json").Json["steppers"].AsArray().Select(one => (string)one["name"]),
            Is.SupersetOf(["bdf2", "heun", "ssprk3", "sdirk2", "runge-kutta"]));
    }

    private static string Toml(
        string grid,
        string keys,
        string scheme = "regularized/central",
        string equation = "equation = \"convection-diffusion\"\nvelocity = [1]\ndiffusion = 0.1") => $"""
        [problem]
        {equation}
        solution = "exp(x/2 - t)*sin(2*x + 2*t + 0.3) + x*cos(3*t)"
        [domain]
        box = [[0, 1]]
        time = [0, 1]
        [grid]
        {grid}
        [[scheme]]
        name = "{scheme}"
        stepper = "runge-kutta"
        {keys}
        """;

    private CheckResult Check(string name) => Runs()[0].Checks.First(check => check.Name == name);
}
