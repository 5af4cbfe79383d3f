namespace Mms.Tests;

public class RunTests : InFolder
{
    [TestCase("throws", "On 8 cells the scheme threw InvalidOperationException at node 24 at (0.5, 0.5): oops")]
    [TestCase("coefficient",
        "On 8 cells L has a coefficient that is NaN or infinite in the row of node 24 at (0.5, 0.5)")]
    [TestCase("source", "On 8 cells the source is NaN at node 24 at (0.5, 0.5)")]
    [TestCase("zero row", "On 8 cells the matrix is singular: the row of node 24 at (0.5, 0.5) is zero")]
    public void ASchemeThatBreaksFailsAloneWithTheLevelAndTheNode(string fault, string message)
    {
        var broken = new Sketch((p, grid) => Sketch.Balance(p, grid, (row, node) =>
        {
            if (grid.Cells(0) == 8 && node.Index == 24)
            {
                row.Source += fault switch
                {
                    "source" => double.NaN,
                    "throws" => throw new InvalidOperationException("oops"),
                    _ => 0,
                };
                foreach (var link in node.Links)
                {
                    row.Flux(link, fault == "coefficient" ? double.NaN : fault == "zero row" ? -1 / link.Length : 0);
                }
            }
        }), Claim.SelfAdjoint());
        var runs = new Study("s", new Poisson(2, Sketch.Wave), Sketch.Square(4, 8, 16, 32), broken,
            new RegularizedScheme(Regularizer.Central)).Run();
        runs[0].Check("solve").Has(Verdict.Fail, message);
        runs[1].Passes();
    }

    [Test]
    public void AForgottenBoundaryConditionIsASingularMatrix() =>
        new Sketch((p, grid) => Sketch.Balance(p, grid, (row, node) =>
        {
            foreach (var link in node.Links)
            {
                row.Flux(link, link.To >= grid.Nodes.Count ? -p.Diffusion(link.Midpoint) / link.Length : 0);
            }
        }), Claim.Order(2)).Run(Sketch.Diffusing, Sketch.Square(7, 14, 28))
            .Check("solve").Has(Verdict.Fail, "singular", "node");

    [Test]
    public void AFaultOnTheLevelAheadKeepsTheLevelBefore()
    {
        var run = new Sketch(
            (p, grid) => grid.Cells(0) > 110 ? throw new InvalidOperationException() : Sketch.Balance(p, grid),
            Claim.Order(2)).Run(Sketch.Diffusing, Sketch.Square(110, 120));
        run.Check("solve").Has(Verdict.Fail, "On 120 cells");
        Assert.That(run.Levels.Single().Cells, Is.EqualTo(110));
    }

    [TestCase("", 0)]
    [TestCase("order = 3", 1)]
    [TestCase("order = 3\nexpect-failure = [\"order\"]", 0)]
    [TestCase("expect-failure = [\"maximum-principle\"]", 1)]
    [TestCase("require = [\"conservation\"]", 1)]
    [TestCase("require = [\"korn\"]", 2)]
    public void TheStudyAmendsTheClaims(string keys, int code) => RunStudy(Samples.Study + keys).Exits(code);

    [Test]
    public void InconclusiveAloneExitsWith3() => RunStudy(Samples.Study.Replace("16, 32, ", "")).Exits(3);

    [Test]
    public void CheckingNothingIsNoPass() =>
        RunStudy(Samples.Study, "--checks", "korn").IsRefusal("nothing was checked");

    [Test]
    public void ACheckThatNoRunMadeIsNamedAndIsNoPass([Values("korn", "baseline", "condition-number")] string check)
    {
        var outcome = RunStudy(Samples.Study, "--checks", $"order,{check}").Exits(3);
        Assert.That(outcome.Out, Does.Contain($"asked for and not made: {check}"));
        Assert.That(Here.Read("out/junit.xml"), Does.Match("<testsuites [^>]*failures=\"1\""));
    }

    [Test]
    public void TheMergeMissesACheckThatNoShardMade()
    {
        RunStudy(Samples.Study, "--checks", "order,korn", "--shard", "1/1").Exits(0);
        Assert.That(Tool.Run("merge", Here["out"], "--out", Here["merged"]).Exits(3).Error,
            Does.Contain("'korn' was asked for"));
    }

    [Test]
    public void APassOnTheCoarsestLevelAloneHasALineOfItsOwn() =>
        Assert.That(
            RunStudy(Samples.Study.Replace("16, 32, 64, 128", "2000, 4000"), "--checks", "polynomial-exactness")
                .Exits(0).Out,
            Does.Contain("polynomial-exactness: This rests on the coarsest level alone."));

    [Test]
    public void NormsAndOrderKeepTheHypothesis(
        [Values("", "norms = [\"l2\", \"max\"]", "norms = [\"l1\"]", "order = 2")] string keys)
    {
        var study = Samples.Study.Replace("3 + x", "2000").Replace("central", "exponential") + keys;
        Assert.That(RunStudy(study, "--checks", "order").Exits(3).Out,
            Does.Contain("cannot refute").And.Not.Contain("Diagnosis"));
    }

    [Test]
    public void NormsKeepEachClaimsOwnOrder()
    {
        var entry = new Demands { Norms = [Norm.Max, Norm.L2, Norm.L2] };
        var claims = entry.WithOrders([Claim.Order(2), Claim.Order(1, Norm.Max)]).Cast<OrderClaim>();
        Assert.That(claims.Select(claim => (claim.Subject, claim.Claimed)), Is.EqualTo([("max", 1.0), ("l2", 2.0)]));
    }

    [Test]
    public void ASchemeWithNoClaimIsNoPass() =>
        Assert.That(new Sketch((p, grid) => Sketch.Balance(p, grid)).Run(Sketch.Diffusing, Sketch.Square(4)).Error,
            Does.Contain("nothing was checked"));

    [Test]
    public void ABadFileLosesNoOtherResult()
    {
        Here.Write("in/a.toml", "[problem");
        Here.Write("in/b.toml", Samples.Study);
        Tool.Run("run", Here["in"], "--out", Here["out"], "--no-charts").IsRefusal("a.toml:1:");
        Assert.That(Runs().Select(run => run.Verdict), Is.EqualTo([Verdict.Inconclusive, Verdict.Pass]));
    }

    [Test]
    public void ABatchKeepsToItsMemoryAndItsOrder()
    {
        var held = 0;
        var most = new System.Collections.Concurrent.ConcurrentBag<int>();
        var results = new Batch(8, memory: 10).Run([4, 4, 4, 12, 4, 4], bytes => bytes, bytes =>
        {
            most.Add(Interlocked.Add(ref held, bytes));
            Thread.Sleep(10);
            Interlocked.Add(ref held, -bytes);
            return $"{bytes}";
        }, default);
        Assert.That(results, Is.EqualTo(["4", "4", "4", "12", "4", "4"]));
        Assert.That(most.Where(bytes => bytes > 10), Is.EqualTo([12]));
    }

    [TestCase("regularized/samarskii", "battery-3d-uniform-nondivergent")]
    [TestCase("curved/shifted", "battery-2d-curved")]
    [TestCase("compact", "battery-2d-rough")]
    [TestCase("combined", "battery-2d-mapped-elasticity")]
    [TestCase("voronoi/central", "battery-2d-delaunay-divergent")]
    public void TheBatteryPicksWhatASchemeTakes(string scheme, string study) =>
        Assert.That(Study.Battery(BuiltInSchemes.Catalog().Create(scheme, new(null))).Select(item => item.Name),
            Does.Contain(study));

    [Test]
    public void TheBatteryFindsAFaultThatEqualStepsHide()
    {
        var scheme = new Sketch((p, grid) =>
            grid.Dimension > 1 ? throw new InputException("1D only") : grid.Assemble((row, node) =>
            {
                foreach (var link in node.Links)
                {
                    row.Flux(link, p.Diffusion(link.Midpoint) / node.Forward(0).Length);
                }
                row.Source = p.Source(node.Point);
            }), Claim.Order(2));
        Assert.That(Study.Battery(scheme).Select(study => (study.Name, study.Run()[0].Verdict)),
            Is.EqualTo([("battery-1d-uniform", Verdict.Pass), ("battery-1d-mapped", Verdict.Fail)]));
    }
}
