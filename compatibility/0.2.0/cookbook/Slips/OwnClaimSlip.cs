using Mms.Harness;
using Mms.Numerics;
using NUnit.Framework;

public class OwnClaimSlip
{
    [Test]
    public void TheFormulaForEqualStepsIsRefuted()
    {
        var run = new Study("own-claim", OwnClaim.Rod, OwnClaim.Grids, new EqualSteps()).Run()[0];
        var sag = run.Checks.Single(check => check.Subject == "sag");
        Assert.That(sag.Verdict, Is.EqualTo(Verdict.Fail), sag.Message);
    }

    private sealed class EqualSteps : OwnClaim
    {
        // The slip: the node's own step stands for both of its links.
        protected override double Conductance(Node node, Link link) => 1 / node.Volume;
    }
}
