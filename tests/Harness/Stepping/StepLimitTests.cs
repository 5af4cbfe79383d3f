namespace Mms.Tests;

public class StepLimitTests : InFolder
{
    private const string Required = "norms = ['max']\nrequire = ['maximum-principle', 'step-stability']";

    [TestCase(1.17, Verdict.Pass, Verdict.Pass)]
    [TestCase(1.18, Verdict.Fail, Verdict.Pass)]
    [TestCase(1.5, Verdict.Fail, Verdict.Pass)]
    [TestCase(1.51, Verdict.Fail, Verdict.Fail)]
    public void CrankNicolsonLosesTheSignsAndThenTheMaxNorm(double ratio, Verdict signs, Verdict norm)
    {
        var run = CrankNicolson(ratio, Required);
        run.Check("maximum-principle").Has(signs);
        run.Check("step-stability (max)").Has(norm);
    }

    [Test]
    public void CrankNicolsonsProofEndsAtOne()
    {
        CrankNicolson(1).Check("maximum-principle").Has(Verdict.Pass, "proved");
        CrankNicolson(1.01).Check("maximum-principle").Has(Verdict.NotApplicable, "τ ≤ 0.000244141");
    }

    [Test]
    public void AFailureCanBeExpected()
    {
        const string Expected = "norms = ['max']\nexpect-failure = ['step-stability']";
        var check = CrankNicolson(1.51, Expected).Check("step-stability (max)").Has(Verdict.Pass, "Refuted");
        Assert.That(check.Levels[^1].Measured, Is.EqualTo(1.004981).Within(1e-6));
        CrankNicolson(1.5, Expected).Check("step-stability (max)").Has(Verdict.Fail, "expects a failure");
    }

    [Test]
    public void CrankNicolsonsSharpThresholdsAreMeasured()
    {
        var run = CrankNicolson(1);
        Assert.That(GreatestSteps(run, "non-negative")[^1] * 64 * 64, Is.EqualTo(4 - 2 * Math.Sqrt(2)).Within(1e-5));
        Assert.That(GreatestSteps(run, "max-contracting")[^1] * 64 * 64, Is.EqualTo(1.5).Within(1e-5));
    }

    [Test]
    public void ABlowUpIsPutDownToTheStepAndReported()
    {
        var study = new Unsteady { Grid = "cells = [8, 16, 32, 64]\nsteps = [200, 400, 800, 1600]" };
        Tool.Run("run", Here.Write("s.toml", study.Under("explicit-euler")), "--out", Here["out"]).Exits(1);
        var run = Runs()[0];
        run.Check("order").Has(Verdict.Fail, "time step is at fault");

        static double TwoOverNorm(int n) => 2 / Math.Pow(2 * n * Math.Cos(Math.PI / (2 * n)), 2);
        Assert.That(GreatestSteps(run, "stable"),
            Is.EqualTo(run.Levels.Select(level => TwoOverNorm(level.Cells))).Within(1e-3).Percent);
    }

    [Test]
    public void ALimitThatIsPassedLateInTheRunIsSeen()
    {
        var study = new Unsteady
        {
            Coefficients = "diffusion = '1 + 9*t'",
            Grid = "cells = [4, 8, 16]\nsteps = [50, 200, 800]",
        };
        var run = Load(study.Under("explicit-euler", keys: "require = ['maximum-principle', 'step-stability']"))
            .Run()[0];
        run.Check("order").Has(Verdict.Fail, "time step is at fault");
        run.Check("maximum-principle").Has(Verdict.Fail, "in step");
        run.Check("step-stability").Has(Verdict.Pass, "first step alone");
    }

    private static double[] GreatestSteps(RunResult run, string subject) =>
    [
        .. run.Measurements.Single(check => check.Title == $"greatest-step ({subject})")
            .Levels.Select(level => level.Measured.Value),
    ];

    private RunResult CrankNicolson(double ratio, string keys = "")
    {
        var study = new Unsteady
        {
            Domain = $"time = [0, {(ratio / 64).Show("R")}]",
            Grid = "cells = [16, 32, 64]\nsteps = [4, 16, 64]",
        };
        return Load(study.Under("crank-nicolson", keys: keys)).Run()[0];
    }
}
