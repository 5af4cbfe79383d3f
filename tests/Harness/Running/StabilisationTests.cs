namespace Mms.Tests;

public class StabilisationTests
{
    [Test]
    public void TheConvectiveProblemShowsTheSignOfSupg(
        [Values("least", "coth", "critical")] string formula, [Values] bool byArea, [Values(1, -1)] int sign)
    {
        var supg = new Galerkin
        {
            Tau = (element, speed, k) =>
                sign * Tau(formula, byArea ? Math.Sqrt(2 * element.Measure) : element.Diameter, speed, k),
        };
        var run = Convective(supg);
        run.Check("positive-definite").Has(sign > 0 ? Verdict.Pass : Verdict.Fail);
    }

    [TestCase(1, Verdict.Pass)]
    [TestCase(-1, Verdict.Fail)]
    public void ItShowsTheSignOnSegmentsToo(int sign, Verdict verdict)
    {
        var supg = new Galerkin { Tau = (element, speed, k) => sign * Tau("coth", element.Diameter, speed, k) };
        var scheme = new Accepting<RectangularGrid>(Features.Reaction, supg.Discretize, Claim.PositiveDefinite());
        var study = Study.Battery(scheme).Single(one => one.Name == "battery-1d-mapped-convective");
        study.Run()[0].Check("positive-definite").Has(verdict);
    }

    [Test]
    public void TheConvectiveProblemItselfIsDefinite() => Convective(new()).Passes();

    private static RunResult Convective(Galerkin elements)
    {
        var scheme = new Accepting<VoronoiGrid>(Features.Reaction, elements.Discretize, Claim.PositiveDefinite());
        return Study.Battery(scheme).Single(study => study.Name == "battery-2d-delaunay-convective").Run()[0];
    }

    private static double Tau(string formula, double h, double speed, double k)
    {
        var peclet = speed * h / (2 * k);
        var upwinding = formula switch
        {
            "least" => Math.Min(peclet / 3, 1),
            "coth" => 1 / Math.Tanh(peclet) - 1 / peclet,
            _ => Math.Max(0, 1 - 1 / peclet),
        };
        return speed == 0 ? 0 : upwinding * h / (2 * speed);
    }
}
