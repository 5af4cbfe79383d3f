namespace Mms.Harness.Judging;

/// <summary>The rules let orders miss a claim by a little, and for a tiny claim that little is all of it.</summary>
internal sealed class NoFall : IDoubt
{
    // From this claim on, every order that the rules take for it is a fall.
    private const double Tiny = 0.25;

    public bool AppliesTo(OrderReading reading) => reading.Bearing == Bearing.Supports;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading) =>
        evidence.Claimed is > 0 and < Tiny && reading.Last < evidence.Claimed / 2
            ? new("But the errors hardly fall. Levels over a wider range would settle it.", FinerLevelsHelp: true)
            : null;
}
