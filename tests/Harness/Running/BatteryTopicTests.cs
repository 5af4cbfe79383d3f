using Mms.Harness.Running;

namespace Mms.Tests;

public class BatteryTopicTests
{
    private static readonly string[] Topics =
    [
        "2d-mapped-neumann", "2d-mapped-robin", "2d-mapped-periodic", "2d-mapped-all-neumann", "2d-mapped-reaction",
        "2d-mapped-materials", "2d-mapped-cylindrical", "1d-mapped-spherical", "1d-mapped-convective",
    ];

    [TestCase("balance/vertex")]
    [TestCase("balance/cell")]
    public void TheBalanceSchemesPassEachTopic(string name)
    {
        var studies = TopicsOf(BuiltInSchemes.Catalog().Create(name, new(null)));
        Assert.That(studies.Select(study => study.Name), Is.EqualTo(Topics.Select(topic => $"battery-{topic}")));
        studies.ForEach(study => study.Run()[0].Passes());
    }

    [Test]
    public void ASchemeThatNamesNoFeatureGetsNoTopic() =>
        Assert.That(TopicsOf(new Sketch((p, grid) => Sketch.Balance(p, grid), Claim.MaximumPrinciple())), Is.Empty);

    [Test]
    public void ASchemeGetsWhatItAcceptsAndFailsWhatItForgets()
    {
        var forgetful = new Accepting<RectangularGrid>(Features.Reaction, Fitted(0), Claim.Order(2));
        Assert.That(TopicsOf(forgetful).Select(study => (study.Name, study.Run()[0].Verdict)), Is.EqualTo(
            [("battery-2d-mapped-reaction", Verdict.Fail), ("battery-1d-mapped-convective", Verdict.Pass)]));
    }

    [TestCase(1, 1, Verdict.Pass)]
    [TestCase(-1, 1, Verdict.Fail)]
    [TestCase(1, 2, Verdict.Pass)]
    [TestCase(-1, 2, Verdict.Fail)]
    public void StrongConvectionShowsTheSignOfStabilisation(int sign, int dimension, Verdict verdict)
    {
        var scheme = new Accepting<RectangularGrid>(
            Features.Reaction,
            (p, grid) => p.Dimension == dimension ? Fitted(sign)(p, grid) : throw new InputException("not here"),
            Claim.Order(2), Claim.PositiveDefinite(), Claim.MaximumPrinciple());
        var run = TopicsOf(scheme)[^1].Run()[0];
        run.Check("order").Has(Verdict.Pass);
        run.Check("positive-definite").Has(verdict);
        run.Check("maximum-principle").Has(verdict);
    }

    [TestCase("battery-1d-mapped-convective", Verdict.NotApplicable)]
    [TestCase("battery-1d-mapped", Verdict.Inconclusive)]
    public void OnlyATopicMayLackItsBaseline(string name, Verdict verdict)
    {
        using var folder = new Folder();
        var job = Study.Battery(new VertexBalanceScheme()).Single(study => study.Name == name).Plan.Jobs[0];
        Runner.Run(job, new() { Baselines = folder["baselines"] }).Check("baseline").Has(verdict, "no baseline yet");
    }

    [Test]
    public void SchemesListsWhatEachAccepts() => Assert.That(
        SchemeSummary.Of("balance/cell", BuiltInSchemes.Catalog()).Accepts,
        Is.EqualTo(["dirichlet", "neumann", "robin", "periodic", "reaction", "cylindrical", "spherical", "materials"]));

    private static List<Study> TopicsOf(IScheme scheme) =>
        [.. Study.Battery(scheme).Where(study => study.Plan.MayLackBaseline)];

    // Central fluxes of the divergent form, with this multiple of the diffusion k (θ coth θ − 1).
    private static Func<ConvectionDiffusion, RectangularGrid, Discretization> Fitted(int sign) => (p, grid) =>
        grid.Assemble((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var conductance = p.Diffusion(link.Midpoint) / link.Length;
                var b = p.Velocity(link.Midpoint).Dot(link.Direction);
                var theta = b / (2 * conductance);
                var fitted = conductance * (1 + (theta == 0 ? 0 : sign * (theta / Math.Tanh(theta) - 1)));
                row.Flux(link, fitted + b / 2, b / 2 - fitted);
            }
            row.Source = p.Source(node.Point);
        });
}
