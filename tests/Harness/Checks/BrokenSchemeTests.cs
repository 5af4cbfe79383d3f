namespace Mms.Tests;

/// <summary>Each check passes the balance method, and rejects it with one slip.</summary>
[Parallelizable(ParallelScope.All)]
public class BrokenSchemeTests
{
    private static readonly Dictionary<string, (Claim Claim, Action<Row, Node> Slip, string Witness)> Slips = new()
    {
        ["order"] = (Claim.Order(2), (row, node) => row.Source += 30 * node.Forward(0).Length, "below the claim"),
        ["truncation-order"] =
            (Claim.TruncationOrder(2, Region.NearBoundary), (row, node) => row.Source += node.Index == 0 ? 5 : 0,
                "does not converge"),
        ["polynomial-exactness"] =
            (Claim.PolynomialExactness(3), AtCentre((row, node) => row.Flux(node.Forward(0), 1e-6)),
                "at (0.5, 0.5); exactness is first lost at degree 1"),
        ["adjointness"] =
            (Claim.SelfAdjoint(), AtCentre((row, node) => row.Flux(node.Forward(0), 1e-9)), "(0.625, 0.5)"),
        ["operator-identity"] =
            (Claim.Identity("L", "D"), AtCentre((row, node) => row.Add(node.Index, 1e-8)), "at (0.5, 0.5)"),
        ["conservation"] =
            (Claim.Conservation(), AtCentre((row, node) => row.Flux(node.Forward(1), 1e-9)), "do not cancel"),
        ["positive-definite"] =
            (Claim.PositiveDefinite("L", 16), (row, node) => row.Add(node.Index, -10), "the claim is at least 16"),
        ["operator-inequality"] =
            (Claim.Inequality("L", "D", 1), AtCentre((row, node) => row.Add(node.Index, -1)), "the claim is at "
                + "least 1"),
        ["constant-limit"] =
            (Claim.PositiveDefinite().TendsTo(2 * Math.PI * Math.PI, 2), (row, node) => row.Add(node.Index, 3),
                "does not converge"),
        ["quantity"] =
            (Claim.AtMost("the error", 0.1, level => level.Solution.Zip(level.Exact, (y, u) => Math.Abs(y - u)).Max()),
                (row, _) => row.Source += 9, "the claim is at most 0.1"),
        ["custom"] =
            (Claim.OnEachLevel("small", one => new(one.Error("max") < 0.1 ? Verdict.Pass : Verdict.Fail, "it is so")),
                (row, _) => row.Source += 9, "On 8 cells it is so"),
        ["korn"] =
            (Claim.Korn("L", "grad", 1), AtCentre((row, node) => row.Add(node.Index, -50)),
                "peaks at node 24 at (0.5, 0.5)"),
        ["convection-energy"] =
            (Claim.ConvectionEnergy("C", 1.6), AtCentre((row, node) => row.Add(node.Index, 2)), "at (0.5, 0.5)"),
        ["subordination"] =
            (Claim.Subordination("C", "D", 2), AtCentre((row, node) => row.Add(node.Index, 50)), "at (0.5, 0.5)"),
        ["energy-stability"] =
            (Claim.EnergyStability("D", 1.01), (row, node) => row.Add(node.Index, -1), "at most 1.01"),
        ["maximum-principle"] =
            (Claim.MaximumPrinciple(), AtCentre((row, node) => row.Add(node.Forward(0).To, 1e4)),
                "gives the negative value"),
        ["a-priori-bound"] =
            (Claim.APrioriBound(Norm.Max, 0.125), (row, node) => row.Add(node.Index, -17), "at most 0.125"),
    };

    // These need problems or steppers of their own, and are refuted in the tests of those.
    private static IEnumerable<string> Checks => CheckNames.OfClaims.Except(
    [
        CheckNames.NodalExactness,
        CheckNames.Compatibility,
        CheckNames.StepStability,
        CheckNames.OrderConditions,
        CheckNames.InfSup,
        CheckNames.Jacobian,
    ]);

    [TestCaseSource(nameof(Checks))]
    public void PassesTheRightSchemeAndRejectsTheBrokenOne(string name)
    {
        var (claim, slip, witness) = Slips[name];
        var isLimit = name == CheckNames.ConstantLimit;
        var grids = name.EndsWith("order") || isLimit ? Sketch.Square(8, 16, 32, 64) : Sketch.Square(8, 16);
        var problem = isLimit ? new Poisson(2, Sketch.Wave) : Sketch.Diffusing;
        Scheme(claim, null).Run(problem, grids).Check(name).Has(Verdict.Pass);
        Scheme(claim, slip).Run(problem, grids).Check(name).Has(Verdict.Fail, witness);
    }

    [Test]
    public void NodalExactnessRejectsASchemeThatOnlyConverges()
    {
        var scheme = Scheme(Claim.NodalExactness(), null);
        scheme.Run(new Poisson(2, "x^3 + x*y"), Sketch.Square(8)).Passes();
        scheme.Run(new Poisson(2, "x^4"), Sketch.Square(8)).Check("nodal-exactness").Has(Verdict.Fail, "at (0.5, 0.5)");
    }

    [Test]
    public void EachNormOfTheBoundIsSharp([Values(Norm.L1, Norm.L2, Norm.Max)] Norm norm)
    {
        var problem = new Poisson(1, "exp(x)");
        var grids = Refinement.Uniform(Box.Unit(1), 8);
        var sharp = norm == Norm.L2 ? 1 / Math.Pow(16 * Math.Sin(Math.PI / 16), 2) : 0.125;
        Scheme(Claim.APrioriBound(norm, sharp), null).Run(problem, grids).Passes();
        Scheme(Claim.APrioriBound(norm, sharp * (1 - 1e-5)), null).Run(problem, grids)
            .Check("a-priori").Has(Verdict.Fail);
    }

    [Test]
    public void AConstantThatGrowsIsNoBound() =>
        new Sketch((p, grid) => new(1.0 / grid.Cells(0) * Sketch.Balance(p, grid)["L"], new double[grid.Nodes.Count]),
            Claim.APrioriBound(Norm.Max))
            .Run(Sketch.Diffusing, Sketch.Square(8, 16)).Check("a-priori").Has(Verdict.Inconclusive, "still grows");

    [Test]
    public void TheWitnessOfTheMaximumPrincipleReproduces()
    {
        var problem = new ConvectionDiffusion(1, "exp(x)", velocity: "40");
        var grids = Refinement.Uniform(Box.Unit(1), 8);
        var witness = Scheme(Claim.MaximumPrinciple(), null).Run(problem, grids)
            .Check("maximum").Has(Verdict.Fail).Witness;
        var l = Sketch.Balance(problem, grids.GridAt(0)).L;
        var dense = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build
            .Dense(9, 9, (i, j) => i < 7 ? l.Matrix[i, j] : i == j ? 1 : 0);
        Assert.That(dense.Inverse()[witness.Nodes[0].Index.Value, witness.Nodes[1].Index.Value],
            Is.Negative.And.EqualTo(witness.Value).Within(1e-12));
    }

    [Test]
    public void WrongSignsAloneDoNotRefuteTheMaximumPrinciple() =>
        Scheme(Claim.MaximumPrinciple(), AtCentre((row, node) => row.Add(node.Index + 2, 0.1)))
            .Run(Sketch.Diffusing, Sketch.Square(8))
            .Check("maximum").Has(Verdict.Pass, "wrong signs, yet");

    [Test]
    public void AnUnmetHypothesisIsNamed() =>
        Scheme(Claim.SelfAdjoint().Provided(false, "no wind"), null).Run(Sketch.Flowing, Sketch.Square(8))
            .Check("adjointness").Has(Verdict.NotApplicable, "needs no wind");

    [Test]
    public void ALevelThatIsTooLargeIsNamed() =>
        Scheme(Claim.PolynomialExactness(1), null).Run(Sketch.Diffusing, Sketch.Square(8, 102)).Check("polynomial")
            .Has(Verdict.Pass, "Not examined on 102 cells");

    [Test]
    public void RowsThatAreSetAsideAreNamedAndHideNoOthers()
    {
        static void Slip(Row row, Node node) => row.Add(node.Index, node.Index < 2 ? 1 : 0);
        static CheckResult Check(params int[] aside) =>
            new Sketch((p, grid) => Sketch.Balance(p, grid, Slip).WithRowsSetAside("odd rows", aside),
                Claim.PolynomialExactness(1))
                .Run(Sketch.Diffusing, Sketch.Square(8)).Check("polynomial");

        Check(0, 1).Has(Verdict.Pass, "Set aside: on 8 cells, 2 odd rows");
        Check(0).Has(Verdict.Fail, "node 1");
    }

    [Test]
    public void ErrorsAreTakenOnlyInTheirRegion()
    {
        // The fault is carried downstream, away from the region.
        var problem = new ConvectionDiffusion(1, "sin(2*x)", velocity: "60");
        var scheme = Scheme(Claim.Order(2), (row, node) => row.Source += node.Point.X > 0.9 ? 9 : 0);
        var grids = Refinement.Uniform(Box.Unit(1), 64, 128, 256, 512);
        scheme.Run(problem, grids).Check("order").Has(Verdict.Fail);
        scheme.Run(problem.WithErrorsWhere("x < 0.5"), grids).Check("order").Has(Verdict.Pass);
        Assert.That(scheme.Run(problem.WithErrorsWhere("x < 0"), grids).Error, Does.Contain("lies in the region"));
    }

    private static Action<Row, Node> AtCentre(Action<Row, Node> slip) => (row, node) =>
    {
        if (node.Point == new Point(0.5, 0.5))
        {
            slip(row, node);
        }
    };

    internal static Sketch Scheme(Claim claim, Action<Row, Node> slip) => new((p, grid) => Sketch.Balance(p, grid, slip)
        .WithOperator("D", () => Sketch.Balance(p, grid).L)
        .WithOperator("grad", () => Gradient(grid))
        .WithOperator("C", () => grid.Operator((row, node) =>
        {
            row.Add(node.Forward(0).To, 0.5 / node.Forward(0).Length);
            row.Add(node.Backward(0).To, -0.5 / node.Forward(0).Length);
            slip?.Invoke(row, node);
        })), claim);

    private static Operator Gradient(RectangularGrid grid)
    {
        var links = new List<(int From, Link Link)>();
        grid.ForEach(node => links.AddRange(node.Links.ToArray()
            .Zip(Enumerable.Repeat(node.Index, 4), (link, from) => (from, link))
            .Where(item => item.link.To > item.from)));
        var edges = new Space(2, [.. links.Select(item => item.Link.Midpoint)],
            [.. links.Select(item => item.Link.Face * item.Link.Length)]);
        return Operator.Build(grid.Nodes, edges, (row, i) =>
        {
            row.Add(links[i].Link.To, 1 / links[i].Link.Length);
            row.Add(links[i].From, -1 / links[i].Link.Length);
        });
    }
}
