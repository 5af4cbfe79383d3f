namespace Mms.Tests;

public class StreamFunctionTests : InFolder
{
    private const string Psi = "sin(3*x + y)*exp(y)";
    private const string Curl = "[(cos(3*x + y) + sin(3*x + y))*exp(y), -3*cos(3*x + y)*exp(y)]";

    private const string Toml = """
        [problem]
        equation = "convection-diffusion"
        solution = "sin(2*x)"
        stream-function = "3*x^2"

        [domain]
        box = [[0, 1], [0, 1]]

        [grid]
        kind = "uniform"
        cells = [4]

        [[scheme]]
        name = "combined"
        """;

    private static readonly ConvectionDiffusion Streaming = Sketch.Diffusing.WithStreamFunction(Psi);
    private static readonly ConvectionDiffusion Sampled = new(2, Sketch.Wave, "1 + x*y", Curl);
    private static readonly VoronoiScheme Voronoi = new(Regularizer.Central);

    [Test]
    public void TheKeyGivesTheCurlAsTheVelocity()
    {
        var problem = (ConvectionDiffusion)Load(Toml.Replace("3*x^2", Psi)).Plan.Jobs[0].Problem;
        var point = new Point(0.3, 0.8);
        Assert.That((problem.Velocity(point) - Sampled.Velocity(point)).Length, Is.LessThan(1e-14));
    }

    [TestCase("[domain]", "velocity = [\"1\", \"2\"]\n[domain]", "in place of the velocity")]
    [TestCase("[[0, 1], [0, 1]]", "[[0, 1]]", "only in 2D")]
    [TestCase("[[0, 1], [0, 1]]", "[[0, 1], [0, 1], [0, 1]]", "only in 2D")]
    [TestCase("\"3*x^2\"", "[\"x\", \"y\"]", "2 components")]
    [TestCase("convection-diffusion", "poisson", "poisson")]
    public void AMisplacedKeyIsRefused(string old, string replacement, string cause) =>
        RunStudy(Toml.Replace(old, replacement)).IsRefusal("stream-function", cause);

    [Test]
    public void OnAMeshOnlyTheStreamFunctionMakesTheFormsAgree()
    {
        var meshes = Refinement.Delaunay(Box.Unit(2), 0.8, 8, 16);
        AgreesOnlyFromPsi(Voronoi, meshes);
    }

    [Test]
    public void OnTheCombinedGridOnlyTheStreamFunctionMakesTheFormsAgree()
    {
        var grids = Refinement.Rough(new Box((0, 1), (0, 1.5)), 0.8, 8, 16);
        AgreesOnlyFromPsi<RectangularGrid>(new CombinedScheme(), grids);
    }

    [Test]
    public void FluxesCancelWhereFacesWereRoundedToZero([Values(0, 2e-12)] double noise)
    {
        var exact = Delaunay.Triangulate(JitteredLattice.InBox(Box.Unit(2), 16, 0));
        var noisy = new TriangleMesh(
            [.. exact.Points.Select((point, i) => point + noise * new Point(Noise.Signed(i), Noise.Signed(-i)))],
            exact.Corners);
        var divergence = Voronoi.Discretize(Streaming, new VoronoiGrid(noisy))["div v"];
        var values = divergence.Apply([.. Enumerable.Repeat(1.0, divergence.From.Total)]);
        Assert.That(values, Is.All.Zero.Within(2e-13));
    }

    [Test]
    public void ALinearStreamFunctionGivesTheOperatorOfItsConstantVelocity()
    {
        var streaming = new ConvectionDiffusion(2, Sketch.Wave).WithStreamFunction("2*y - 5*x");
        var sampled = new ConvectionDiffusion(2, Sketch.Wave, velocity: "[2, 5]");
        void AreAlike<TGrid>(IScheme<ConvectionDiffusion, TGrid> scheme, Refinement grids)
            where TGrid : Grid
        {
            Operator Of(ConvectionDiffusion problem) => scheme.Discretize(problem, (TGrid)grids.GridAt(0))["C2"];
            var y = Vectors.Of(Of(sampled).From.Total, i => Noise.Signed(i));
            Assert.That(Of(streaming).Apply(y), Is.EqualTo(Of(sampled).Apply(y)).Within(1e-11));
        }

        AreAlike(Voronoi, Refinement.Delaunay(Box.Unit(2), 0.8, 8));
        AreAlike<RectangularGrid>(new CombinedScheme(), Refinement.Rough(Box.Unit(2), 0.8, 8));
    }

    [Test]
    public void PolynomialExactnessKeepsTheFlow()
    {
        Discretization WithNoFlow(ConvectionDiffusion problem, RectangularGrid grid) => Sketch.Balance(
            new(problem.Data with { Coefficients = problem.Data.Coefficients.Clear(), Source = problem.Sources },
                problem.Form),
            grid);

        var problem = new ConvectionDiffusion(2, Sketch.Wave).WithStreamFunction(Psi);
        var claim = Claim.PolynomialExactness(1);
        new Sketch((posed, grid) => Sketch.Balance(posed, grid), claim).Run(problem, Sketch.Square(8)).Passes();
        new Sketch(WithNoFlow, claim).Run(problem, Sketch.Square(8)).Check("polynomial-exactness").Has(Verdict.Fail);
    }

    private static void AgreesOnlyFromPsi<TGrid>(IScheme<ConvectionDiffusion, TGrid> scheme, Refinement grids)
        where TGrid : Grid
    {
        const string Title = "operator-identity (C2 = C1)";
        new Study("s", Streaming, grids, scheme).Run()[0].Check(Title).Has(Verdict.Pass);
        var atMidpoints = new Tampered<TGrid>(scheme, (_, _, grid) => scheme.Discretize(Sampled, grid));
        atMidpoints.Run(Streaming, grids).Check(Title).Has(Verdict.Fail);
    }
}
