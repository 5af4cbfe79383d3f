using Mms.Harness.Checks;
using Mms.Harness.Results;

namespace Mms.Tests;

/// <summary>Sharp constants past 10,000 unknowns.</summary>
[Parallelizable(ParallelScope.All)]
public class LargeLevelTests
{
    private const int Large = 104;
    private const string OnIteration = "rests on an iteration";

    // Each claim, and a term at one node that breaks it.
    private static readonly Dictionary<string, (Claim Claim, double Slip)> Claims = new()
    {
        ["positive-definite"] = (Claim.PositiveDefinite("L", 16), -3e4),
        ["convection-energy"] = (Claim.ConvectionEnergy("C", 1.6), 2),
        ["subordination"] = (Claim.Subordination("C", "D", 2), 500),
        ["operator-inequality"] = (Claim.Inequality("L", "D", 1), -100),
        ["korn"] = (Claim.Korn("L", "grad", 1), -1e4),
        ["energy-stability"] = (Claim.EnergyStability("D", 1.01), -3e3),
        ["a-priori-bound"] = (Claim.APrioriBound(Norm.L2, 0.05), -1.2e4),
    };

    private static IEnumerable<string> Checks => Claims.Keys;

    [TestCaseSource(nameof(Checks))]
    public void ALargeLevelRefutesWhatOnlyItBreaks(string name)
    {
        var (claim, slip) = Claims[name];
        void Slip(Row row, Node node) =>
            row.Add(node.Index, node.Forward(0).Length < 0.01 && node.Point == new Point(0.5, 0.5) ? slip : 0);
        var check = Run(claim, Slip, 16, Large).Check(name).Has(Verdict.Fail, $"On {Large} cells", "(0.5, 0.5)");
        Assert.That(check.Levels[0].Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCaseSource(nameof(Checks))]
    public void TheValueAgreesWithTheBracketedOneToItsFloor(string name)
    {
        void Smooth(Row row, Node node) => row.Add(node.Index, node.Point.X * node.Point.Y);
        var check = Run(Claims[name].Claim, Smooth, 26, 52, Large).Check(name).Has(Verdict.Pass, "26, 52");
        var bracketed = Run(Claims[name].Claim, Smooth, Large).Check(name).Has(Verdict.Pass).Measured ?? double.NaN;
        var large = check.Levels[2];
        Assert.That(large.Measured, Is.EqualTo(bracketed).Within((large.Floor ?? 0) + 2e-6 * bracketed));
        Assert.That(large.Floor, Is.LessThan(0.05 * bracketed));
        Assert.That(check.Message.Contains(OnIteration), Is.EqualTo(name is "energy-stability" or "a-priori-bound"));
    }

    [TestCase(1, Verdict.Pass)]
    [TestCase(1 + 1e-5, Verdict.Fail)]
    public void ALimitIsSharp(double factor, Verdict verdict)
    {
        var least = 8 * Math.Pow(Large * Math.Sin(Math.PI / 2 / Large), 2);
        var check = BrokenSchemeTests.Scheme(Claim.PositiveDefinite("L", factor * least), null)
            .Run(new Poisson(2, Sketch.Wave), Sketch.Square(8, Large)).Check("positive");
        Assert.That(check.Levels[1].Verdict, Is.EqualTo(verdict));
        Assert.That(check.Levels[1].Measured, Is.EqualTo(least).Within(1e-4).Percent);
    }

    [Test]
    public void FrontsAndCSparseBracketTheSameValue()
    {
        var l = Sketch.Balance(Sketch.Flowing, Sketch.Square(Large).GridAt(0)).L;
        var form = l.Weighted.SymmetricPart();
        var mass = SparseMatrix.Diagonal(l.To.Count, l.To.WeightOf);
        var least = new Pencil(form, mass).Least().Value;
        var fronts = new Cholesky(l.From);
        Assert.That(new Pencil(form, mass, fronts).Least().Value, Is.EqualTo(least).Within(2e-4).Percent);
        Assert.That(fronts.IsPositiveDefinite(form.Plus(-least * (1 - 1e-5), mass)));
        Assert.That(fronts.IsPositiveDefinite(form.Plus(-least * (1 + 1e-5), mass)), Is.False);
    }

    [Test]
    public void InThreeDimensionsAPassSaysWhatItRestsOn()
    {
        const int Cells = 40;
        CheckResult Check(Claim claim) => BrokenSchemeTests.Scheme(claim, null)
            .Run(new Poisson(3, "x*y*z"), Refinement.Uniform(Box.Unit(3), 8, Cells)).Check(claim.Check);
        var least = 12 * Math.Pow(Cells * Math.Sin(Math.PI / 2 / Cells), 2);
        var definite = Check(Claim.PositiveDefinite("L", 24)).Has(Verdict.Pass, $"On {Cells} cells");
        Assert.That(definite.Measured, Is.EqualTo(least).Within(1e-4).Percent);
        Assert.That(definite.Message, Does.Not.Contain(OnIteration));
        Check(Claim.Subordination("C", "D", 2)).Has(Verdict.Pass, $"On {Cells} cells", OnIteration);
        Check(Claim.Subordination("C", "D", 0.85)).Has(Verdict.Fail, $"On {Cells} cells");
    }

    [Test]
    public void ALargeLevelThatRoundingHidesIsNotExamined()
    {
        // Two nodes are tied so tightly that the form's other terms at them are lost.
        static void Tie(Row row, Node node)
        {
            if (node.Forward(0).Length < 0.01 && node.Index is 5000 or 5001)
            {
                row.Add(node.Index, 1e24);
                row.Add(10_001 - node.Index, -1e24);
            }
        }
        static Discretization Tied(ConvectionDiffusion p, RectangularGrid grid) =>
            Sketch.Balance(p, grid).WithOperator("T", () => Sketch.Balance(p, grid, Tie).L);
        new Sketch(Tied, Claim.PositiveDefinite("T", 16))
            .Run(Sketch.Diffusing, Sketch.Square(8, 16, Large)).Check("positive")
            .Has(Verdict.Pass, $"Not examined on {Large} cells");
    }

    [Test]
    public void WorkPastTheCapIsRefusedBeforeItIsDone()
    {
        var l = Sketch.Balance(Sketch.Diffusing, Sketch.Square(Large).GridAt(0)).L;
        var budget = new WorkBudget();
        budget.Spend(59.99);
        Assert.That(() => new Cholesky(l.From, budget).Factor(l.Weighted.SymmetricPart()),
            Throws.TypeOf<SolveException>().With.Message.Contains("about a minute"));
    }

    [Test]
    public void ALargeLevelDoesNotReopenATrend()
    {
        static Finding On(int cells, double value) =>
            new(Verdict.Pass, "") { Cells = cells, H = 1.0 / cells, Measured = value, IsLarge = cells > 100 };
        new APrioriClaim(Norm.L2, double.PositiveInfinity).Conclude([On(32, 1), On(64, 1), On(128, 2)])
            .Has(Verdict.Pass, "Not examined on 128 cells", "still grows");
    }

    [Test]
    public void EachNodeTakesTheValueOfTheNearest()
    {
        var coarse = Sketch.Square(7).GridAt(0).Nodes;
        var fine = Sketch.Square(23).GridAt(0).Nodes;
        var nearest = NearestNode.Interpolate(coarse, Vectors.Of(coarse.Count, j => j), fine);
        for (var i = 0; i < fine.Count; i++)
        {
            double Square(int j) => (coarse.PointOf(j) - fine.PointOf(i)).Dot(coarse.PointOf(j) - fine.PointOf(i));
            Assert.That(Square((int)nearest[i]), Is.EqualTo(Enumerable.Range(0, coarse.Count).Min(Square)));
        }
    }

    private static RunResult Run(Claim claim, Action<Row, Node> slip, params int[] cells) =>
        BrokenSchemeTests.Scheme(claim, slip).Run(Sketch.Diffusing, Sketch.Square(cells));
}
