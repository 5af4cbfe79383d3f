namespace Mms.Tests;

public class DiagnosisTests
{
    [Test]
    public void NamesTheSideWhoseRowsAreWrong() => Lost((p, row, node) =>
        row.Add(node.Forward(0).To,
            node.Forward(0).Midpoint.X + node.Forward(0).Length > 1 ? 3 / node.Forward(0).Length : 0))
        .Has(Verdict.Fail, "sits along the side x = 1", "boundary rows");

    [Test]
    public void NamesTheCorner() =>
        Lost((p, row, node) => row.Source += node.Index == 0 ? 30 / node.Volume : 0)
            .Has(Verdict.Fail, "at the corner x = 0, y = 0");

    [Test]
    public void NamesTheConvectionTerm() => Lost((p, row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, Math.Abs(p.Velocity(link.Midpoint).Dot(link.Direction)) / 2);
        }
    }).Has(Verdict.Fail, "sits inside the domain", "The convection term is at fault");

    [Test]
    public void NamesTheDiffusionTermAndItsCoefficient() => Lost((p, row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, (p.Diffusion(node.Point) - p.Diffusion(link.Midpoint)) / link.Length);
        }
    }).Has(Verdict.Fail, "sits inside the domain", "The diffusion term is at fault, in how it takes its coefficient");

    [Test]
    public void NamesTheSource() =>
        Lost((p, row, node) => row.Source = p.Source(node.Forward(0).Midpoint))
            .Has(Verdict.Fail, "The source is at fault");

    [TestCase("sin(pi*x)*sin(pi*y)", "[1, 2]", "boundary data are all zero")]
    [TestCase("exp(x)*(1 + y)", "[1, 2]", "'diffusion along y' vanishes")]
    [TestCase(Sketch.Wave, "[1e-5, 2]", "'convection along x' is negligible")]
    [TestCase(Sketch.Wave + " + abs(x - 0.3)^3", "[1, 2]", null)]
    [TestCase("exp(x) + exp(2*y)", "[1, 2]", "source vanishes")]
    [TestCase("(x^2 + y^2)^0.25", "[1, 2]", "not finite at (0, 0)")]
    [TestCase(Sketch.Wave + " + abs(x + 1)", "[1, 2]", null)]
    public void WarnsOfAWeakProblem(string solution, string velocity, string warning) =>
        Assert.That(new Sketch((p, grid) => Sketch.Balance(p, grid))
            .Run(new ConvectionDiffusion(2, solution, velocity: velocity), Sketch.Square(8)).Warnings,
            warning is null ? Is.Empty : Has.One.Contains(warning));

    private static CheckResult Lost(Action<ConvectionDiffusion, Row, Node> slip) =>
        new Sketch((p, grid) => Sketch.Balance(p, grid, (row, node) => slip(p, row, node)), Claim.Order(2))
            .Run(Sketch.Flowing, Sketch.Square(8, 16, 32, 64, 128)).Check("order");
}
