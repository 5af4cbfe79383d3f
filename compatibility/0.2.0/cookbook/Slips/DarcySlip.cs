using Mms.Harness;
using Mms.Numerics;
using NUnit.Framework;

public class DarcySlip
{
    [Test]
    public void APermeabilityTakenInOneCellIsRefuted()
    {
        var run = new Study("darcy", Darcy.Flow, Darcy.Grids, new OneSided()).Run()[0];
        var flux = run.Checks.Single(check => check.Subject == "l2-q");
        Assert.That(flux.Verdict, Is.EqualTo(Verdict.Fail), flux.Message);
    }

    private sealed class OneSided : Darcy
    {
        // The slip: k belongs on the face, and this takes it half a cell behind.
        protected override Operator Resistance(CustomEquation problem, FaceGrid faces, Space cells) =>
            Operator.Diagonal(
                faces.Nodes, face => 1 / problem.Coefficient("k", cells.PointOf(faces.CellsOf(face).Behind)));
    }
}
