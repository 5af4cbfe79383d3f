namespace Mms.Tests;

/// <summary>The papers' identities and bounds, on random grids and coefficients.</summary>
[Parallelizable(ParallelScope.All)]
public class OperatorIdentityTests
{
    [Test]
    public void HoldOnRandomGrids([Values("combined", "elasticity", "voronoi", "regularized")] string family)
    {
        var random = new Random(3);
        for (var trial = 0; trial < 18; trial++)
        {
            string Any() => $"sin({Samples.Formula(random, 2)} + x - y)";
            var (box, cells, jitter) =
                (new Box((0, 0.5 + random.NextDouble()), (-0.3, 0.3 + random.NextDouble())), random.Next(5, 10), 0.9 * random.NextDouble());
            var (mixed, velocity, form) = (Any(), $"[4*{Any()}, 3*{Any()}]", (ConvectionForm)(trial % 3));
            var regularizer =
                new[] { Regularizer.Central, Regularizer.Upwind, Regularizer.Exponential, Regularizer.Samarskii, Regularizer.Hybrid }[trial % 5];
            Study study = family switch
            {
                "combined" => new("s", new ConvectionDiffusion(2, Sketch.Wave, $"[[3 + {Any()}, {mixed}], [{mixed}, 3 + {Any()}]]",
                    velocity, form), Refinement.Rough(box, jitter, cells), new CombinedScheme()),
                "elasticity" => new("s", new Elasticity(2, $"[{Sketch.Wave}, cos(x*y)]", $"2 + {Any()}", $"100*(1 + {Any()})"),
                    Refinement.Rough(box, jitter, cells), new CombinedScheme()),
                "voronoi" => new("s", new ConvectionDiffusion(2, Sketch.Wave, $"1.1 + {Any()}", velocity, form),
                    Refinement.Delaunay(box, jitter, cells), new VoronoiScheme(regularizer, (Perturbation)(trial % 2))),
                _ => new("s", new ConvectionDiffusion(2, Sketch.Wave, "0.05", velocity, form), Refinement.Uniform(box, cells),
                    new RegularizedScheme(regularizer, (Perturbation)(trial % 2))),
            };
            var run = Runner.Run(study.Plan.Jobs[0], new()
            {
                Checks = CheckNames.OfClaims.Where(name => !name.EndsWith("order")).ToHashSet(),
            });
            Assert.That(run.Checks.Count(check => check.Verdict == Verdict.Pass), Is.GreaterThan(5), run.Error);
            // One level cannot show that a constant with no limit stops growing.
            var open = run.Checks.Where(check => check.Verdict > Verdict.Pass);
            Assert.That(open.Select(check => check.Message), Is.All.Contains("one level cannot show"), run.Error);
        }
    }

    // The paper prints b (y_j + y_i) where it means b y_j/2 with the sign of the side: both numerators as sums.
    [Test]
    public void Formula35AsPrintedIsNotSkewAdjoint([Values] bool asPrinted) => new Sketch((p, grid) =>
    {
        var combined = new CombinedGrid(grid);
        return new CombinedScheme().Discretize(p, grid).WithOperator("C0", () => combined.Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var b = p.Velocity(link.Midpoint).Dot(link.Direction);
                row.Flux(link, 0, (asPrinted ? link.Direction.X + link.Direction.Y : 1) * b / 2);
            }
        }));
    }, Claim.SkewAdjoint("C0")).Run(Sketch.Flowing, Sketch.Square(6)).Check("adjointness").Has(asPrinted ? Verdict.Fail : Verdict.Pass);

    [TestCase("[[1, 0.1], [0.2, 1]]", "diffusion is not symmetric at (")]
    [TestCase("[[1, 2*x], [2*x, 1]]", "diffusion is not positive definite at (0.625, 0)")]
    public void ABadTensorIsRefusedWithThePoint(string tensor, string message) =>
        Assert.That(new Study("s", new ConvectionDiffusion(2, Sketch.Wave, tensor), Sketch.Square(4), new CombinedScheme()).Run()[0].Error,
            Does.Contain(message));

    [Test]
    public void CellsLongerThanTheBoxIsWideCannotRefuteTheOrder() =>
        new Study("s", Sketch.Diffusing, Refinement.Uniform(new((0, 1), (0, 0.01)), 8, 16, 32), new CombinedScheme())
            .Run()[0].Check("order").Has(Verdict.Inconclusive, "shortest side");

    [TestCase(0, 0)]
    [TestCase(1e-8, 1e-16 / 3)]
    [TestCase(-0.2499, 0.020730515512042386)]
    [TestCase(1, 0.3130352854993313)]
    [TestCase(800, 799)]
    public void ExponentialRegularizerKeepsItsDigits(double theta, double value) =>
        Assert.That(Regularizer.Exponential.At(theta), Is.EqualTo(value).Within(1e-13 * value));
}
