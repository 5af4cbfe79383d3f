using Mms.Harness;
using NUnit.Framework;

public class ReactingSlip
{
    [Test]
    public void ALostFactorIsRefuted()
    {
        var run = new Study("reacting", Reacting.Species, Reacting.Grids, new LostFactor()).Run()[0];
        var second = run.Checks.Single(check => check.Subject == "l2-v");
        Assert.That(second.Verdict, Is.EqualTo(Verdict.Fail), second.Message);
    }

    private sealed class LostFactor : Reacting
    {
        // The slip: the second species gains u v, where the first loses u v².
        protected override double Reaction(int field, double u, double v) => field == 0 ? u * v * v : v - u * v;
    }
}
