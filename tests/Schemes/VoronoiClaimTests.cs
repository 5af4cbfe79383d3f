namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class VoronoiClaimTests
{
    private static readonly VoronoiScheme Central = new(Regularizer.Central);
    private static readonly Refinement Meshes = Refinement.Delaunay(Box.Unit(2), 0.4, 8, 16);

    [TestCase("positive-definite (Λ)", "Λ")]
    [TestCase("operator-inequality (Λ >= c I/max w)", "Λ")]
    [TestCase("quantity (max w)", "I/max w")]
    [TestCase("operator-identity (C0 = C1 + ½ div v)", "C0")]
    [TestCase("operator-identity (C2 = C0 + ½ div v)", "C0")]
    public void AClaimRejectsAnOperatorThatIsTooWeak(string title, string name)
    {
        CheckResult Scaled(double factor) =>
            new Tampered<VoronoiGrid>(Central, (system, _, _) => system.WithOperator(name, () => factor * system[name]))
                .Run(Sketch.Flowing, Meshes).Check(title);

        Scaled(1).Has(Verdict.Pass);
        Scaled(0.3).Has(Verdict.Fail);
    }

    // Λ is the number 8, so w = 1/8 = M0.
    [Test]
    public void OneNodeInTheMiddleOfASquareAttainsTheLemma()
    {
        var mesh = Delaunay.Triangulate([new(0, 0), new(1, 0), new(1, 1), new(0, 1), new(0.5, 0.5)]);
        var run = new Tampered<VoronoiGrid>(Central, (system, _, _) => system)
            .Run(Sketch.Diffusing, Refinement.OfMeshes("", [mesh], 0));
        Assert.That(run.Check("quantity").Has(Verdict.Pass).Measured, Is.EqualTo(0.125).Within(1e-14));
        Assert.That(run.Check("operator-inequality").Has(Verdict.Pass).Measured, Is.EqualTo(1).Within(1e-9));
    }

    [Test]
    public void TheOrderAloneDoesNotSolveForW()
    {
        Discretization last = null;
        var scheme = new Tampered<VoronoiGrid>(Central, (system, _, _) => last = system);
        var study = new Study("s", Sketch.Flowing, Meshes, scheme);
        Runner.Run(study.Plan.Jobs[0], new() { Checks = new HashSet<string> { "order" } }).Check("order");
        Assert.That(last.Parts.Operators["Λ"].IsValueCreated, Is.False);
        Assert.That(last.Parts.Operators["I/max w"].IsValueCreated, Is.False);
    }

    [Test]
    public void AFaceRunsFromRightToLeftAcrossItsLink([Values(0, 0.8)] double jitter)
    {
        var grid = (VoronoiGrid)Refinement.Delaunay(Box.Unit(2), jitter, 8).GridAt(0);
        grid.ForEach(node =>
        {
            foreach (var link in node.Links)
            {
                var (left, right) = grid.EndsOfFace(node.Index, link);
                var leftward = new Point(-link.Direction.Y, link.Direction.X);
                Assert.That((left - right - link.Face * leftward).Length, Is.LessThan(1e-14));
                Assert.That((left - link.Midpoint).Dot(link.Direction), Is.Zero.Within(1e-14));
            }
        });
    }

    [Test]
    public void OnlyALinkOfAnInnerNodeHasAFace()
    {
        var grid = (VoronoiGrid)Meshes.GridAt(0);
        var stray = default(Link) with { To = 48 };
        Assert.That(() => grid.EndsOfFace(0, stray),
            Throws.ArgumentException.With.Message.Contains("no link to node 48"));
        Assert.Throws<ArgumentOutOfRangeException>(() => grid.EndsOfFace(grid.Nodes.Count, stray));
    }
}
