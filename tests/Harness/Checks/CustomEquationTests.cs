namespace Mms.Tests;

public class CustomEquationTests : InFolder
{
    private const string StokesStudy = """
        [problem]
        equation = "custom"
        solution = { w = ["exp(x/2)*sin(2*y + 0.3)", "cos(x + y) + x*y"], p = "sin(3*x - y) + x*y" }
        operator = ["-laplacian(w) + grad(p)", "div(w)"]
        up-to-constant = ["p"]

        [domain]
        box = [[0, 1], [0, 0.8]]

        [grid]
        cells = [8, 16, 32]

        [[scheme]]
        name = "sketch"
        """;

    private static readonly CustomSketch ByName = new(
        (p, grid) => Reacting(p, grid, point => p.Parameter("a") * p.Coefficient("c", point)), Claim.Order(2));

    [TestCase(7, Verdict.Pass)]
    [TestCase(7.001, Verdict.Fail)]
    public void PolynomialExactnessKeepsTheEquationsOwnNumbers(double c, Verdict verdict) =>
        Exactness(new(2, Sketch.Wave, "-laplacian(u) + 7*u"), c).Has(verdict, "degree 3");

    [TestCase("-laplacian(u) + (7 + x)*u", "coefficients that can be frozen")]
    [TestCase("-laplacian(u) + 7*u^3", "a linear equation")]
    public void PolynomialExactnessNeedsALinearEquationThatCanBeFrozen(string equation, string needed) =>
        Exactness(new(2, Sketch.Wave, equation), 7).Has(Verdict.NotApplicable, needed);

    [Test]
    public void ParametersAreReadByNameFromCSharpAndFromAStudyFile()
    {
        var problem = new CustomEquation(2, Sketch.Wave, "-laplacian(u) + a*c*u", ("a", "3"), ("c", "1 + a*x*y"));
        var inCode = ByName.Run(problem, Sketch.Square(8, 16, 32));
        var fromFile = RunFile(ByName, $"""
            [parameters]
            c = "1 + a*x*y"
            a = 3
            [problem]
            equation = "custom"
            solution = "{Sketch.Wave}"
            operator = "-laplacian(u) + a*c*u"
            [domain]
            box = [[0, 1], [0, 1]]
            [grid]
            cells = [8, 16, 32]
            [[scheme]]
            name = "sketch"
            """);
        inCode.Passes();
        Assert.That(fromFile.Levels[^1].Errors["l2"], Is.EqualTo(inCode.Levels[^1].Errors["l2"]).Within(1e-12));
    }

    [TestCase("b", "3", "unknown parameter 'a'")]
    [TestCase("a", "x", "one constant number")]
    [TestCase("a", "1 + y", "with Coefficient(\"a\", point)")]
    public void AParameterThatIsMissingOrVariesIsRefused(string name, string formula, string cause)
    {
        var problem = new CustomEquation(2, Sketch.Wave, "-laplacian(u) + c*u", (name, formula), ("c", "1"));
        Assert.That(ByName.Run(problem, Sketch.Square(8, 16)).Error, Does.Contain(cause));
    }

    [TestCase("3", Verdict.Pass)]
    [TestCase("4", Verdict.Fail)]
    public void AnUnsteadyEquationRunsUnderAStepper(string factor, Verdict verdict)
    {
        var problem = new CustomEquation(
            1, "exp(x - t)*sin(2*x + 3*t)", $"dt(u) - laplacian(u) + {factor}*c*u", ("a", "3"), ("c", "1 + x*t"));
        var grids = CustomSketch.Line(16, 32, 64, 128).WithSteps(16, 32, 64, 128);
        ByName.Run(problem.WithTime(0, 1), grids, new WeightedStepper(0.5)).Check("order").Has(verdict);
    }

    [Test]
    public void InfSupAcceptsMarkerAndCell() =>
        RunFile(new(MarkerAndCell, Claim.InfSup("div", "A")), StokesStudy).Check("inf-sup")
            .Has(Verdict.Pass, "with constants removed");

    [Test]
    public void InfSupRefutesACollocatedPair()
    {
        // An odd number of nodes each way, on which central differences do not see a checkerboard.
        static Discretization Collocated(CustomEquation problem, RectangularGrid grid)
        {
            Operator Central(int axis) => grid.Operator((row, node) =>
            {
                row.Add(node.Forward(axis).To, 0.5 / node.Forward(axis).Length);
                row.Add(node.Backward(axis).To, -0.5 / node.Backward(axis).Length);
            });
            return Reacting(problem, grid, _ => 0)
                .WithOperator("A", () => Operator.OfBlocks([Laplacian(grid), null], [null, Laplacian(grid)]))
                .WithOperator("div", () => Operator.OfBlocks([Central(0), Central(1)]));
        }

        new CustomSketch(Collocated, Claim.InfSup("div", "A"))
            .Run(new CustomEquation(2, Sketch.Wave, "-laplacian(u)"), Sketch.Square(8, 16))
            .Check("inf-sup").Has(Verdict.Fail);
    }

    [Test]
    public void UpToConstantFreesAFieldInAStudyFile()
    {
        var scheme = new CustomSketch(MarkerAndCell, Claim.FieldOrder("p", 1));
        var run = RunFile(scheme, StokesStudy);
        run.Check("order").Has(Verdict.Pass);
        run.Check("compatibility").Has(Verdict.Pass);
        var unfreed = RunFile(scheme, StokesStudy.Replace("up-to-constant = [\"p\"]", ""));
        Assert.That(unfreed.Check("solve").Message, Does.Contain("singular"));
        Assert.That(Expectations.Refusal(() => RunFile(scheme, StokesStudy.Replace("[\"p\"]", "[\"q\"]"))),
            Does.Contain("study.toml:5").And.Contain("unknown field 'q'"));
    }

    [Test]
    public void AClaimOnAnUnknownFieldOrErrorNamesIt()
    {
        string Message(Claim claim)
        {
            var check = RunFile(new CustomSketch(MarkerAndCell, claim), StokesStudy).Check("solve");
            check.Has(Verdict.Fail);
            return check.Message;
        }

        Assert.That(Message(Claim.FieldOrder("heat", 1)), Does.Contain("cells a claim names an unknown field 'heat'"));
        Assert.That(Message(Claim.OrderOf("drag", 1)), Does.Contain("cells a claim names an unknown error 'drag'"));
    }

    private static CheckResult Exactness(CustomEquation problem, double c) =>
        new CustomSketch((p, grid) => Reacting(p, grid, _ => c), Claim.PolynomialExactness(3))
            .Run(problem, Sketch.Square(8)).Check("polynomial-exactness");

    private static Operator Laplacian(Grid grid) => grid.Operator((row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, 1 / link.Length);
        }
    });

    private static Discretization Reacting(CustomEquation problem, Grid grid, Func<Point, double> c) => new(
        Laplacian(grid) + Operator.Diagonal(grid.Nodes, i => c(grid.Nodes.PointOf(i))), problem.SourceOn(grid.Nodes));

    private static Discretization MarkerAndCell(CustomEquation problem, RectangularGrid grid)
    {
        static void Difference(Row row, (int Behind, int Ahead, double Distance) pair)
        {
            row.Add(pair.Ahead, 1 / pair.Distance);
            row.Add(pair.Behind, -1 / pair.Distance);
        }

        var cells = grid.CellCentres.Nodes;
        var (x, y) = (grid.FaceCentres(0), grid.FaceCentres(1));
        Operator Grad(FaceGrid on) => Operator.Build(cells, on.Nodes, (row, i) => Difference(row, on.CellsOf(i)));
        Operator Div(FaceGrid on) => Operator.Build(on.Nodes, cells, (row, i) => Difference(row, on.FacesOf(i)));
        var system = Operator.OfBlocks(
            [Laplacian(x), null, Grad(x)], [null, Laplacian(y), Grad(y)], [Div(x), Div(y), null]);
        return new Discretization(system, problem.SourceOn(system.To))
            .WithOperator("A", () => Operator.OfBlocks([Laplacian(x), null], [null, Laplacian(y)]))
            .WithOperator("div", () => Operator.OfBlocks([Div(x), Div(y)]));
    }

    private RunResult RunFile(CustomSketch scheme, string toml) =>
        Study.Load(Here.Write("study.toml", toml), new SchemeCatalog().Add(_ => scheme)).Run()[0];
}
