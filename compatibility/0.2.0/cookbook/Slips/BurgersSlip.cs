using Mms.Harness;
using NUnit.Framework;

public class BurgersSlip
{
    [Test]
    public void ALaggedJacobianIsRefutedThoughTheSolutionIsRight()
    {
        var run = new Study("burgers", Burgers.Flow, Burgers.Grids, new Lagged()).Run()[0];
        var jacobian = run.Checks.Single(check => check.Name == "jacobian");
        var order = run.Checks.Single(check => check.Name == "order");
        Assert.That(jacobian.Verdict, Is.EqualTo(Verdict.Fail), jacobian.Message);
        Assert.That(order.Verdict, Is.EqualTo(Verdict.Pass), order.Message);
    }

    private sealed class Lagged : Burgers
    {
        // The slip: in u·u only one factor is differentiated, which is Picard's method and not Newton's.
        protected override double Slope(double value) => value / 4;
    }
}
