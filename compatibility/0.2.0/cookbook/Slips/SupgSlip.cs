using Mms.Harness;
using NUnit.Framework;

public class SupgSlip
{
    [Test]
    public void ANegatedParameterIsRefuted()
    {
        var run = Study.Battery(new Downwind()).Single(study => study.Name.EndsWith("convective")).Run()[0];
        var definite = run.Checks.Single(check => check.Name == "positive-definite");
        Assert.That(definite.Verdict, Is.EqualTo(Verdict.Fail), definite.Message);
    }

    private sealed class Downwind : Supg
    {
        // The slip: the test functions lean downwind, which takes diffusion away along the streamlines.
        protected override double Tau(double h, double speed, double k) => -base.Tau(h, speed, k);
    }
}
