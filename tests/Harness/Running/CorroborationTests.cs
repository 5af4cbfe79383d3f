namespace Mms.Tests;

public class CorroborationTests
{
    private static readonly Refinement Line = Refinement.Uniform(Box.Unit(1), 8, 16, 32, 64);

    [Test]
    public void ARightSchemeThatClimbsIsBorneOutByMoreThanItsOrders()
    {
        var study = Study.Load(Repository.PathOf("verification/studies/compact-mapped.toml"), BuiltInSchemes.Catalog());
        var run = study.Run()[^1];
        run.Check("order (l2)").Has(Verdict.Pass, "no lower order hides");
        var table = run.Levels.Select(level => new ErrorSample(level.H, level.Errors["l2"], level.Floors["l2"]));
        Assert.That(OrderRules.Read([.. table], 8), Has.Property("Trend").EqualTo(Trend.LeavingUpward));
    }

    // The leading error of sin(πx) has its shape, so the fields and the norms agree. Only the polynomial tells.
    [Test]
    public void AFaultOfTheErrorsOwnShapeDoesNotPass() =>
        new Sketch((p, grid) => Sketch.Balance(p, grid, (row, _) => row.Source *= 1 - 8e-5), Claim.Order(2))
            .Run(new Poisson(1, "sin(pi*x)"), Line).Check("order").Has(Verdict.Inconclusive, "upwards");

    // With the coefficient frozen the fault is gone, so the polynomial is exact. Only the fields tell.
    [Test]
    public void AFaultInAVariableCoefficientDoesNotPass()
    {
        var problem = new ConvectionDiffusion(1, "exp(x)*sin(2*x + 0.3)", "1 + x^2");
        var verdicts = new[] { 0.002, 0.004, 0.008, -0.002, -0.004, -0.008 }.Select(share =>
            new Sketch((p, grid) => Sketch.Balance(p, grid, (row, node) =>
            {
                foreach (var link in node.Links)
                {
                    row.Flux(link, share * (p.Diffusion(node.Point) - p.Diffusion(link.Midpoint)) / link.Length / 50);
                }
            }), Claim.Order(2)).Run(problem, Line).Check("order")).Where(check => check.Measured > 2.05).ToList();
        Assert.That(verdicts, Is.Not.Empty);
        verdicts.ForEach(check => check.Has(Verdict.Inconclusive));
    }

    [TestCase(2, 3)]
    [TestCase(2, 1)]
    public void TheAreaOfTwoFieldsShowsBothOrders(double first, double second)
    {
        var shapes = new[] { 0.1, 0.05, 0.025 }
            .Select(h => new ErrorShape(h, [Math.Pow(h, first), Math.Pow(h, second) / 7])).ToList();
        Assert.That(ErrorShape.SumOfTwoOrders(shapes[0], shapes[1], shapes[2]),
            Is.EqualTo(first + second).Within(1e-9));
    }
}
