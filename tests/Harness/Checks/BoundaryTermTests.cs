using Mms.Harness.Discrete;

namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class BoundaryTermTests
{
    private static readonly ConvectionDiffusion Crossing =
        new ConvectionDiffusion(2, Sketch.Wave, "1 + x*y", "[3 + x^2, 2*y - x]", ConvectionForm.Divergent)
            .WithReaction("2 + y")
            .WithBoundary(Boundary.On("xmax").Robin("2 + y"), Boundary.On("ymin", "ymax").Neumann());

    private static readonly ConvectionDiffusion Floating = Sketch.Diffusing.WithBoundary(Bounded.Insulated);

    private static readonly ConvectionDiffusion Cooled =
        Sketch.Diffusing.WithBoundary(Boundary.On("xmin", "xmax", "ymin", "ymax").Robin("3 + x"));

    [TestCase(1, Verdict.Pass)]
    [TestCase(0.999, Verdict.Fail)]
    [TestCase(2, Verdict.Fail)]
    [TestCase(-1, Verdict.Fail)]
    public void AdjointnessAllowsExactlyTheOutflow(double share, Verdict verdict)
    {
        Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid)
        {
            var system = new VertexBalanceScheme().Discretize(p, grid);
            var excess = grid.Operator((row, node) =>
            {
                foreach (var face in node.Faces)
                {
                    row.Flux(face, (share - 1) * p.NormalVelocity(face), 0);
                }
            });
            return system.WithOperator("C", () => system["C2"] + excess);
        }
        new Bounded(Discretize, Claim.NegativeAdjoint("C1", "C")).Run(Crossing, 8)
            .Check("adjointness").Has(verdict, "the boundary's b/V");
    }

    [Test]
    public void ConservationAllowsTheOutflowAndTheReaction([Values] bool atCentres) =>
        Bounded.Slipping(atCentres, Bounded.NoSlip, Claim.Conservation()).Run(Crossing, 4, 8).Passes();

    [Test]
    public void ALeakingFaceIsRefuted([Values] bool atCentres, [Values("x", "y")] string across)
    {
        void Leak(ConvectionDiffusion p, Row row, Node node)
        {
            foreach (var face in node.Faces)
            {
                row.Flux(face, face.Normal[across == "x" ? 0 : 1] > 0 ? 1e-4 : 0, 0);
            }
        }
        Bounded.Slipping(atCentres, Leak, Claim.Conservation()).Run(Crossing, 8)
            .Check("conservation").Has(Verdict.Fail, "besides what the boundary and the reaction take");
    }

    [Test]
    public void AWrongReactionIsRefuted([Values] bool atCentres, [Values(-1, 0.001)] double excess) =>
        Bounded.Slipping(
                atCentres, (p, row, node) => row.Add(node.Index, excess * p.Reaction(node.Point)), Claim.Conservation())
            .Run(Crossing, 8).Check("conservation").Has(Verdict.Fail, "makes or destroys");

    [TestCase(false, Verdict.Pass, "cancel to a relative")]
    [TestCase(true, Verdict.Fail, "the two sides of a face")]
    public void BothSidesOfAFaceMustAgree(bool takesItsOwn, Verdict verdict, string words)
    {
        Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid) =>
            grid.CellCentres.Assemble((row, node) =>
            {
                foreach (var link in node.Links)
                {
                    row.Flux(link, p.Diffusion(takesItsOwn ? node.Point : link.Midpoint) / link.Length);
                }
                row.Source = p.Source(node.Point);
            });
        new Sketch(Discretize, Claim.Conservation()).Run(Sketch.Diffusing, Sketch.Square(8))
            .Check("conservation").Has(verdict, words);
    }

    [Test]
    public void WithConstantsRemovedTheLeastEigenvalueTendsToPiSquared([Values] bool atCentres)
    {
        var problem = new Poisson(2, Sketch.Wave).WithBoundary(Bounded.Insulated);
        var definite = Claim.PositiveDefinite();
        var run = Bounded.Slipping(atCentres, Bounded.NoSlip, definite, definite.TendsTo(Math.PI * Math.PI, 2))
            .Run(problem, 8, 16, 32);
        run.Passes();
        var check = run.Check("positive-definite").Has(Verdict.Pass, "with constants removed");
        Assert.That(check.Levels[^1].Measured, Is.EqualTo(Math.Pow(64 * Math.Sin(Math.PI / 64), 2)).Within(1e-5));

        Bounded.Slipping(atCentres, Bounded.NoSlip, Claim.PositiveDefinite(atLeast: 10)).Run(problem, 8)
            .Check("positive-definite").Has(Verdict.Fail, "with constants removed");
    }

    [Test]
    public void ConstantsStayWhereAReactionShouldHoldThem()
    {
        var problem = new Poisson(1, "exp(x)").WithBoundary(Boundary.On("xmin", "xmax").Neumann()).WithReaction("1");
        Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid) =>
            new(new VertexBalanceScheme().Discretize(p, grid)["D"], new double[grid.Nodes.Count]);
        var size = new Rung(8, 0.125, 9);
        var level = new GridSystem(
            (_, grid) => Discretize(problem, (RectangularGrid)problem.Data.Geometry.Fit(grid)),
            problem, Refinement.Uniform(Box.Unit(1), 8).GridAt(0), size);
        Assert.That(Claim.PositiveDefinite().Test(level).Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void CompatibilitySeesAConstantErrorOfTheSource([Values] bool atCentres, [Values(0, 0.5)] double offset)
    {
        var run = Bounded.Slipping(atCentres, (_, row, _) => row.Source = offset, Claim.Order(2))
            .Run(Floating, 8, 16, 32, 64);
        run.Check("order").Has(Verdict.Pass);
        run.Check("compatibility").Has(offset == 0 ? Verdict.Pass : Verdict.Fail, "|λ|");
    }

    [Test]
    public void RobinDataKeepTheirRange([Values] bool atCentres)
    {
        var run = Bounded.Slipping(atCentres, Bounded.NoSlip, Claim.MaximumPrinciple(), Claim.APrioriBound(Norm.Max))
            .Run(Cooled, 8, 16);
        run.Passes();
        run.Check("maximum-principle").Has(Verdict.Pass, "min g ≤ y ≤ max g");
    }

    [Test]
    public void ARobinDatumOfTheWrongSignBreaksTheMaximumPrinciple([Values] bool atCentres) =>
        Bounded.Slipping(atCentres, AddingToTheDatum(2), Claim.MaximumPrinciple()).Run(Cooled, 8)
            .Check("maximum-principle").Has(Verdict.Fail, "the boundary flux at", "negative value");

    [Test]
    public void AnAmplifiedRobinDatumBreaksTheBound([Values] bool atCentres) =>
        Bounded.Slipping(atCentres, AddingToTheDatum(-0.01), Claim.APrioriBound(Norm.Max)).Run(Cooled, 8, 16)
            .Check("a-priori-bound").Has(Verdict.Fail, "boundary data no greater than 1");

    [Test]
    public void NeumannDataHaveAGainOfTheirOwnAndTheAxisHasNone()
    {
        var scheme = Bounded.Slipping(atCentres: false, Bounded.NoSlip, Claim.APrioriBound(Norm.Max));
        var problem = new Poisson(1, "cos(2*x)");

        // The response to g = 1 is 1 − x.
        scheme.Run(problem.WithBoundary(Boundary.On("xmin").Neumann()), 8, 16)
            .Check("a-priori-bound").Has(Verdict.Pass, "Neumann data no greater than 1 add at most 1");
        var ball = scheme.Run(problem.WithCoordinates(CoordinateSystem.Spherical), 8, 16).Check("a-priori-bound");
        Assert.That(ball.Has(Verdict.Pass).Message, Does.Not.Contain("Neumann"));
    }

    [Test]
    public void PeriodicAxesShowNoExactness()
    {
        var scheme = Bounded.Slipping(atCentres: false, Bounded.NoSlip, Claim.PolynomialExactness(7));
        var ring = new Poisson(1, "sin(2*pi*x + 1)").WithBoundary(Boundary.On("xmin", "xmax").Periodic());
        scheme.Run(ring, 8).Check("polynomial-exactness").Has(Verdict.NotApplicable, "not periodic");
    }

    private static Action<ConvectionDiffusion, Row, Node> AddingToTheDatum(double datum) => (_, row, node) =>
    {
        foreach (var face in node.Faces)
        {
            row.Flux(face, 0, datum);
        }
    };
}
