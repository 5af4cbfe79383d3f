namespace Mms.Tests;

public class UnsteadyStudyTests : InFolder
{
    private const string CrankNicolson = "crank-nicolson";
    private const string AllSides = "time = [0, 1]\n[[boundary]]\nside = ['xmin', 'xmax', 'ymin', 'ymax']\nkind = ";
    private const string Robin =
        "time = [0, 1]\n[[boundary]]\nside = 'xmax'\nkind = 'robin'\nalpha = '2 + y + sin(3*t)'";

    private static readonly Unsteady Changing = Unsteady.Square with
    {
        Coefficients = "form = 'divergent'\nvelocity = ['3 + x*t', 'y*cos(3*t)']\n"
            + "diffusion = '1 + x*y*t + t'\nreaction = '1 + t*y'",
        Domain = Robin,
    };

    private static readonly Unsteady Ellipse = Unsteady.Square with
    {
        Equation = "poisson",
        Box = "[[-1, 1], [-1, 1]]",
        Domain = "time = [0, 1]\ninside = 'x^2/0.9 + y^2/0.4 - 1'",
        Grid = "cells = [16, 32, 64]\nsteps = [16, 32, 64]",
    };

    private static readonly Dictionary<string, string> OfSecondOrder = new()
    {
        ["changing coefficients"] = Changing.Under(CrankNicolson),
        ["changing coefficients, two steps"] = Changing.Under("bdf2", "balance/cell"),
        ["changing alpha alone"] = (Unsteady.Square with { Domain = Robin }).Under(CrankNicolson),
        ["time alone"] = (Changing with { Grid = "cells = [8]\nsteps = [16, 32, 64]" }).Under(CrankNicolson),
        ["diffusion of t alone"] = new Unsteady { Coefficients = "diffusion = '1 + t'\nvelocity = [1]" }
            .Under(CrankNicolson, "regularized/central"),
        ["all Neumann"] = (Unsteady.Square with { Domain = AllSides + "'neumann'" }).Under(CrankNicolson),
        ["periodic"] = (Unsteady.Square with
        {
            Solution = "exp(sin(2*pi*x + t))*cos(2*pi*y + 0.3 - t) + t",
            Coefficients = "velocity = [2, 1]",
            Domain = AllSides + "'periodic'",
        }).Under(CrankNicolson),
        ["Shortley–Weller"] = Ellipse.Under(CrankNicolson, "curved/shortley-weller"),
        ["shifted"] = Ellipse.Under(CrankNicolson, "curved/shifted"),
        ["combined"] = (Unsteady.Square with { Coefficients = "velocity = ['3 + y', 'x']\ndiffusion = '1 + x*y'" })
            .Under(CrankNicolson, "combined"),
    };

    private static IEnumerable<string> Cases => OfSecondOrder.Keys;

    [TestCaseSource(nameof(Cases))]
    public void KeepsOrderTwo(string name)
    {
        var run = Load(OfSecondOrder[name]).Run()[0];
        run.Passes();
        Assert.That(run.Check("order").Claimed, Is.EqualTo(2));
    }

    [Test]
    public void TheBooksBalanceOverTheRun([Values(CrankNicolson, "bdf2", "explicit-implicit")] string stepper) =>
        Load((Changing with { Grid = "cells = [6]\nsteps = [20]" }).Under(stepper, "balance/cell")).Run()[0]
            .Check("conservation (run)").Has(Verdict.Pass, "balance");

    // Crank–Nicolson's error all but vanishes on a solution that is quadratic in t.
    [TestCase(1, 1, 4)]
    [TestCase(2, 1, 6)]
    [TestCase(1, 2, 6)]
    [TestCase(2, 2, 8)]
    public void CompactKeepsItsOrderInSpace(int left, int right, int order)
    {
        var study = Unsteady.Square with
        {
            Equation = "poisson",
            Solution = "exp(x/2)*sin(5*x + 4*y + 0.3)*(1 + t + t^2)",
            Grid = "cells = [8, 12, 16]\nsteps = [16, 36, 64]",
        };
        var keys = $"left = [{left}, {left}]\nright = [{right}, {right}]";
        var run = Load(study.Under(CrankNicolson, "compact", keys)).Run()[0];
        Assert.That(run.Check("order").Orders, Has.Count.EqualTo(2).And.All.GreaterThan(order - 0.05));
    }

    [Test]
    public void AStepOfHSquaredShowsOnlyOrderOneInTime() =>
        Load(new Unsteady { Grid = "cells = [8, 16, 32]\nsteps = [16, 64, 256]" }.Under(CrankNicolson)).Run()[0]
            .Check("order").Has(Verdict.Pass, "only order 1 in time");

    [Test]
    public void BadInputNamesItsCause()
    {
        var study = new Unsteady();
        var steady = study with { Solution = "sin(x)", Domain = "", Grid = "cells = [8, 16, 32]" };
        RunStudy(study.Under(null)).IsRefusal("'stepper' is missing");
        RunStudy(steady.Under(CrankNicolson)).IsRefusal("a stepper needs a time");
        RunStudy((steady with { Equation = "custom", Coefficients = "operator = 'dt(u) - dx(dx(u))'" }).Under(null))
            .IsRefusal("has dt", "steady");
        RunStudy(steady.Under(null, keys: "require = ['step-stability']")).IsRefusal("needs a stepper");
        RunStudy((study with { Grid = steady.Grid }).Under(CrankNicolson)).IsRefusal("'steps' is missing");
        RunStudy((study with { Grid = "cells = [8]\nsteps = [8, 20000000]" }).Under(CrankNicolson)).IsRefusal("limit");
        RunStudy((study with { Grid = "cells = [8]\nsteps = [8, 4]" }).Under(CrankNicolson)).IsRefusal("finer");
        RunStudy((study with { Grid = "cells = [8]\nsteps = [1, 2]" }).Under("bdf2")).IsRefusal("2 steps or more");
        RunStudy(study.Under(CrankNicolson, keys: "require = ['truncation-order']")).IsRefusal("steady problem");
        RunStudy((Unsteady.Square with { Equation = "poisson" }).Under(CrankNicolson, "compact/nine-point"))
            .IsRefusal("cannot take a stepper");
    }
}
