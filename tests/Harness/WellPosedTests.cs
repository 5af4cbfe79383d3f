using Mms.Harness.Posing;

namespace Mms.Tests;

public class WellPosedTests : InFolder
{
    private const string Square = "[domain]\nbox = [[0, 1], [0, 1]]\n";
    private const string Periodic = Square + "[[boundary]]\nside = ['xmin', 'xmax']\nkind = 'periodic'\n";
    private const string Cylinder = Square + "coordinates = 'cylindrical'\n";
    private const string Ell = "[domain]\npolygon = [[-1, -1], [-1, 1], [1, 1], [1, 0], [0, 0], [0, -1]]\n";
    private const string Ring = "[domain]\nbox = [[-2, 2], [-2, 2]]\ninside = '(x^2 + y^2 - 1)*(x^2 + y^2 - 3)'\n";
    private const string Solver =
        "[grid]\ncells = [8, 16]\n[[scheme]]\nname = 'mine'\ncommand = ['./absent', '{output}']\norder = 2\n";

    [TestCase("sin(2*pi*x + 1)*y", "diffusion = '2 + cos(2*pi*x)'", Periodic, null)]
    [TestCase("sin(2*pi*x)", "stream-function = 'x + y'", Periodic, null)]
    [TestCase("300 + 1e-6*sin(3*x)", "", Periodic, "the solution is not periodic in x")]
    [TestCase("x*(1 - x)", "", Periodic, "flux is not periodic in x: it is 1 at (0, ")]
    [TestCase("sin(2*pi*x)", "reaction = 'x'", Periodic, "reaction: the coefficient is not periodic")]
    [TestCase("cos(2*x)*exp(y)", "velocity = ['x', 1]", Cylinder, null)]
    [TestCase("sin(x)/x", "", Cylinder, null)]
    [TestCase("abs(x) + y", "", Cylinder, "has a slope on the axis: it is 1 at (0, ")]
    [TestCase("cos(x)", "velocity = [1, 1]", Cylinder, "radial velocity does not vanish")]
    [TestCase("cos(x) + y", "diffusion = [[2, 1], [1, 2]]", Cylinder, "radial flux does not vanish")]
    [TestCase("x", "", "[domain]\nbox = [[1, 2]]\ncoordinates = 'spherical'\n", null)]
    [TestCase("x^2", "", "[domain]\nbox = [[-1, 2]]\ncoordinates = 'spherical'\n", "cannot start at x = -1")]
    [TestCase("abs(x - 0.3) + y", "", Square, "flux jumps across the joint at (0.3, ")]
    [TestCase("abs(x - 0.3)^1.2", "", Square, null)]
    [TestCase("if(x < 0.3, 1, 2)", "", Square, "solution jumps at (0.3, ")]
    [TestCase("(x^2 + y^2 - 0.5)*exp(x)/if(x^2 + y^2 < 0.5, 1, 1e6)", "diffusion = 'if(x^2 + y^2 < 0.5, 1, 1e6)'",
        Square, null)]
    [TestCase("x", "diffusion = 'if(x > 0.999, 2, 1)'", Square, "flux jumps")]
    [TestCase("y", "diffusion = 'if(y + sign(x - 0.5)*2 > 0, 2, 1)'", Square, null)]
    [TestCase("x", "diffusion = 'if(x - y > 1.5, 2, 1)'", Ell, null)]
    [TestCase("x", "diffusion = 'if(x^2 + y^2 < 0.5, 2, 1)'", Ring, null)]
    [TestCase("x", "diffusion = 'if(x^2 + y^2 < 2, 2, 1)'", Ring, "flux jumps")]
    public void TheSolutionMustFit(string solution, string coefficients, string domain, string fault) =>
        Expect($"equation = 'convection-diffusion'\nsolution = '{solution}'\n{coefficients}\n{domain}", fault);

    [TestCase("sin(pi*t)*x", Periodic, "not periodic in x")]
    [TestCase("sin(2*pi*(x - t))", Periodic, null)]
    [TestCase("abs(x - t)", Square, null)]
    [TestCase("sign(x + 1 - 2*t)", Square, "when t = 0.7071")]
    [TestCase("t*cos(x)", Cylinder, null)]
    [TestCase("t*sin(x)", Cylinder, "does not vanish on the axis")]
    public void ACustomEquationIsCheckedAtSeveralTimes(string solution, string domain, string fault) => Expect(
        $"equation = 'custom'\noperator = 'dt(u) - laplacian(u)'\nsolution = '{solution}'\n"
        + domain.Replace("[domain]", "[domain]\ntime = [0, 1]"),
        fault);

    [TestCase(Square, "where = 'x > 0.9'", null)]
    [TestCase(Square, "where = 'x > 2'", "meets no boundary")]
    [TestCase(Square, "tag = 'inlet'", null)]
    [TestCase(Ell, "side = 'xmax'", null)]
    [TestCase(Ell, "where = '(x + 0.5)^2 + y^2 < 0.1'", "meets no boundary")]
    [TestCase(Ring, "where = 'x^2 + y^2 < 1.1'", null)]
    [TestCase(Ring, "side = 'xmax'", "no edge of the boundary lies on the side xmax")]
    public void ASolversPartsMustMeetTheBoundary(string domain, string part, string fault) =>
        Expect($"equation = 'poisson'\nsolution = 'x*y'\n{domain}[[boundary]]\n{part}\nkind = 'neumann'\n", fault);

    [Test]
    public void UnitsDoNotMatter(
        [Values("1e-9", "1e9")] string length, [Values("1e-20", "1e20")] string size, [Values(0, 1e5)] double offset)
    {
        var side = double.Parse(length, System.Globalization.CultureInfo.InvariantCulture);
        var domain = new BoxDomain(new((offset * side, (offset + 1) * side)));
        var s = $"(x/{length} - {offset.Show("R")} - 0.3)";
        ConvectionDiffusion Posed(string k) =>
            new(1, $"{size}*sin({s})/if({s} < 0, 1, 10)", $"{size}*if({s} < 0, 1, {k})");

        Assert.That(() => WellPosed.Require(Posed("10"), domain), Throws.Nothing);
        Assert.That(() => WellPosed.Require(Posed("10.01"), domain), Throws.TypeOf<InputException>());
    }

    [Test]
    public void ASchemeAndASolverInCSharpAreNotBlamed()
    {
        var kinked = new Poisson(2, "abs(x - 0.3) + y");
        static void IsRefused(Action run) =>
            Assert.That(run, Throws.TypeOf<InputException>().With.Message.Contains("flux jumps"));

        Func<RectangularGrid, double[]> solver = grid => new double[grid.Nodes.Count];
        IsRefused(() => new Sketch((p, grid) => Sketch.Balance(p, grid)).Run(kinked, Sketch.Square(8)));
        IsRefused(() => Assert.That(solver, Does.SolveAtOrder(2, kinked, Sketch.Square(8, 16))));
    }

    [Test]
    public void TheManualsSolutionsFit()
    {
        var blocks = File.ReadAllText(Repository.PathOf("docs/manufacturing.md")).Split("```toml").Skip(1);
        var studies = blocks.Select(block => block.Split("```")[0].Split('\n', 2)[1]);
        Assert.That(studies.Select(study => Load(study + Solver)).ToList(), Has.Count.EqualTo(3));
    }

    private void Expect(string problem, string fault)
    {
        var study = $"[problem]\n{problem}{Solver}";
        if (fault is null)
        {
            Assert.That(() => Load(study), Throws.Nothing);
            return;
        }
        RunStudy(study).IsRefusal(fault);
    }
}
