using Mms.Harness;
using Mms.Numerics;
using NUnit.Framework;

public class OwnCheckSlip
{
    [TestCase("symmetry")]
    [TestCase("extrapolation")]
    public void ASourceBesideItsNodeIsRefuted(string name)
    {
        var run = new Study("own-check", OwnCheck.Hump, OwnCheck.Grids, new ShiftedSource()).Run()[0];
        var check = run.Checks.Single(check => check.Subject == name);
        Assert.That(check.Verdict, Is.EqualTo(Verdict.Fail), check.Message);
    }

    private sealed class ShiftedSource : OwnCheck
    {
        // The slip: the source is taken half a step to the right.
        protected override Point SourcePoint(Node node) => new(node.Point.X + node.Volume / 2);
    }
}
