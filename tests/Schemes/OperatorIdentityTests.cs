namespace Mms.Tests;

/// <summary>The papers' identities and bounds, on random grids and coefficients.</summary>
[Parallelizable(ParallelScope.All)]
public class OperatorIdentityTests
{
    private static readonly Regularizer[] Regularizers =
        [Regularizer.Central, Regularizer.Upwind, Regularizer.Exponential, Regularizer.Samarskii, Regularizer.Hybrid];

    [Test]
    public void HoldOnRandomGrids([Values("combined", "elasticity", "voronoi", "regularized")] string family)
    {
        var random = new Random(3);
        var allButOrders = CheckNames.OfClaims.Where(name => !name.EndsWith("order")).ToHashSet();
        for (var trial = 0; trial < 18; trial++)
        {
            var study = RandomStudy(family, random, trial);
            var run = Runner.Run(study.Plan.Jobs[0], new() { Checks = allButOrders });
            Assert.That(run.Checks.Count(check => check.Verdict == Verdict.Pass), Is.GreaterThan(5), run.Error);
            // One level cannot show that a constant with no limit stops growing.
            var open = run.Checks.Where(check => check.Verdict > Verdict.Pass);
            Assert.That(open.Select(check => check.Message), Is.All.Contains("one level cannot show"), run.Error);
        }
    }

    // The paper prints b (y_j + y_i) where it means b y_j/2 with the sign of the side: both numerators as sums.
    [Test]
    public void Formula35AsPrintedIsNotSkewAdjoint([Values] bool asPrinted)
    {
        Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) => new CombinedScheme()
            .Discretize(problem, grid)
            .WithOperator("C0", () => Formula35(problem, grid, asPrinted));

        var run = new Sketch(Discretize, Claim.SkewAdjoint("C0")).Run(Sketch.Flowing, Sketch.Square(6));
        run.Check("adjointness").Has(asPrinted ? Verdict.Fail : Verdict.Pass);
    }

    [TestCase("[[1, 0.1], [0.2, 1]]", "diffusion is not symmetric at (")]
    [TestCase("[[1, 2*x], [2*x, 1]]", "diffusion is not positive definite at (0.625, 0)")]
    public void ABadTensorIsRefusedWithThePoint(string tensor, string message)
    {
        var problem = new ConvectionDiffusion(2, Sketch.Wave, tensor);
        var run = new Study("s", problem, Sketch.Square(4), new CombinedScheme()).Run()[0];
        Assert.That(run.Error, Does.Contain(message));
    }

    [Test]
    public void CellsLongerThanTheBoxIsWideCannotRefuteTheOrder()
    {
        var strip = Refinement.Uniform(new Box((0, 1), (0, 0.01)), 8, 16, 32);
        var run = new Study("s", Sketch.Diffusing, strip, new CombinedScheme()).Run()[0];
        run.Check("order").Has(Verdict.Inconclusive, "shortest side");
    }

    [TestCase(0, 0)]
    [TestCase(1e-8, 1e-16 / 3)]
    [TestCase(-0.2499, 0.020730515512042386)]
    [TestCase(1, 0.3130352854993313)]
    [TestCase(800, 799)]
    public void ExponentialRegularizerKeepsItsDigits(double theta, double value) =>
        Assert.That(Regularizer.Exponential.At(theta), Is.EqualTo(value).Within(1e-13 * value));

    private static Study RandomStudy(string family, Random random, int trial)
    {
        string Any() => $"sin({Samples.Formula(random, 2)} + x - y)";
        var box = new Box((0, 0.5 + random.NextDouble()), (-0.3, 0.3 + random.NextDouble()));
        var cells = random.Next(5, 10);
        var jitter = 0.9 * random.NextDouble();
        var mixed = Any();
        var velocity = $"[4*{Any()}, 3*{Any()}]";
        var form = (ConvectionForm)(trial % 3);
        var regularizer = Regularizers[trial % Regularizers.Length];
        var perturbation = (Perturbation)(trial % 2);
        // The coefficients may jump, and then only a constant solution keeps its flux. The operators do not see it.
        ConvectionDiffusion Flow(string diffusion) => new(2, "1", diffusion, velocity, form);

        return family switch
        {
            "combined" => new("s",
                Flow($"[[3 + {Any()}, {mixed}], [{mixed}, 3 + {Any()}]]"),
                Refinement.Rough(box, jitter, cells),
                new CombinedScheme()),
            "elasticity" => new("s",
                new Elasticity(2, "[1, 2]", $"2 + {Any()}", $"100*(1 + {Any()})"),
                Refinement.Rough(box, jitter, cells),
                new CombinedScheme()),
            "voronoi" => new("s",
                Flow($"1.1 + {Any()}"),
                Refinement.Delaunay(box, jitter, cells),
                new VoronoiScheme(regularizer, perturbation)),
            _ => new("s",
                Flow("0.05"),
                Refinement.Uniform(box, cells),
                new RegularizedScheme(regularizer, perturbation)),
        };
    }

    private static Operator Formula35(ConvectionDiffusion problem, RectangularGrid grid, bool asPrinted) =>
        new CombinedGrid(grid).Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var b = problem.Velocity(link.Midpoint).Dot(link.Direction);
                var sign = asPrinted ? link.Direction.X + link.Direction.Y : 1;
                row.Flux(link, 0, sign * b / 2);
            }
        });
}
