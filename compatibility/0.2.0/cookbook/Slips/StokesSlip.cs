using Mms.Harness;
using Mms.Numerics;
using NUnit.Framework;

public class StokesSlip
{
    [Test]
    public void AWallTakenAWholeCellAwayIsRefuted()
    {
        var run = new Study("stokes", Stokes.Flow, Stokes.Grids, new FarWall()).Run()[0];
        var velocity = run.Checks.Single(check => check.Subject == "l2-w");
        Assert.That(velocity.Verdict, Is.EqualTo(Verdict.Fail), velocity.Message);
    }

    private sealed class FarWall : Stokes
    {
        // The slip: beside a wall the link is half a cell long, and this takes it for a whole one.
        protected override Operator Viscosity(FaceGrid faces) => faces.Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                row.Flux(link, 1 / (2 * link.ToFace));
            }
        });
    }
}
