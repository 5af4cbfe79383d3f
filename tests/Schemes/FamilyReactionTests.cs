namespace Mms.Tests;

public class FamilyReactionTests : InFolder
{
    private const string Square = "box = [[0, 1], [0, 1]]";
    private const string Ellipse = "box = [[-1, 1], [-1, 1]]\ninside = \"x^2/0.9 + y^2/0.4 - 1\"";
    private const string Varying = "reaction = \"5 + 4*sin(3*x + y)\"";
    private const string PeriodicInX = "[[boundary]]\nside = [\"xmin\", \"xmax\"]\nkind = \"periodic\"";

    private static readonly HashSet<string> Checks =
        ["order", "truncation-order", "maximum-principle", "adjointness", "positive-definite"];

    [TestCase("regularized/central", Square, 2)]
    [TestCase("combined", Square, 2)]
    [TestCase("compact", Square, 4)]
    [TestCase("curved/shortley-weller", Ellipse, 2)]
    [TestCase("curved/shifted", Ellipse, 2)]
    public void AReactionKeepsTheOrder(string scheme, string domain, int order) =>
        Assert.That(Run(scheme, Varying, domain).Check("order (l2").Has(Verdict.Pass).Claimed, Is.EqualTo(order));

    [TestCase("regularized/central", Square)]
    [TestCase("combined", Square)]
    [TestCase("curved/simple", Ellipse)]
    [TestCase("curved/shortley-weller", Ellipse)]
    [TestCase("curved/shifted", Square)]
    public void TheMaximumPrincipleNeedsANonNegativeReaction(string scheme, string domain)
    {
        Run(scheme, Varying, domain).Check("maximum-principle").Has(Verdict.Pass);
        Run(scheme, "reaction = \"-30\"", domain).Check("maximum-principle").Has(Verdict.NotApplicable, "c ≥ 0");
    }

    [Test]
    public void TheShiftedRowKeepsItsTruncationOrder() =>
        Assert.That(
            Run("curved/shifted", "reaction = \"300 + 100*x\"", Ellipse).Checks
                .Where(check => check.Title.StartsWith("truncation-order")).Select(check => check.Verdict),
            Is.EqualTo(new[] { Verdict.Pass, Verdict.Pass }));

    [Test]
    public void AnAveragedReactionIsSelfAdjointOnlyIfConstant()
    {
        Run("compact", "reaction = \"7\"", Square).Check("adjointness").Has(Verdict.Pass);
        Run("compact", Varying, Square).Check("adjointness").Has(Verdict.NotApplicable, "a constant c");
    }

    [Test]
    public void TheNinePointSchemeRefusesAReaction() =>
        RunStudy(Toml("compact/nine-point", Varying, Square, Sketch.Wave)).IsRefusal("a reaction");

    [Test]
    public void APeriodicAxisAddsNothingToTheFriedrichsConstant()
    {
        var run = Run("regularized/central", "", $"{Square}\n{PeriodicInX}", "exp(y)*sin(2*pi*x + y)");
        run.Check("order (l2").Has(Verdict.Pass);
        Assert.That(run.Check("positive-definite").Has(Verdict.Pass).Levels[0].Limit, Is.EqualTo(8));
    }

    [Test]
    public void TheCombinedSchemeClaimsOrderOneAcrossAJoint()
    {
        var run = Run("combined", "diffusion = \"if(x < 0.5, 1, 10)\"", Square,
            "if(x < 0.5, 10, 1)*(x - 0.5)*exp(y)");
        Assert.That(run.Check("order (l2").Has(Verdict.Pass).Claimed, Is.EqualTo(1));
    }

    private static string Toml(string scheme, string terms, string domain, string solution) => $"""
        [problem]
        equation = "convection-diffusion"
        solution = "{solution}"
        {terms}

        [domain]
        {domain}

        [grid]
        kind = "uniform"
        cells = [16, 32, 64, 128, 256]

        [[scheme]]
        name = "{scheme}"
        """;

    private RunResult Run(string scheme, string terms, string domain, string solution = Sketch.Wave) =>
        Runner.Run(Load(Toml(scheme, terms, domain, solution)).Plan.Jobs[0], new() { Checks = Checks });
}
