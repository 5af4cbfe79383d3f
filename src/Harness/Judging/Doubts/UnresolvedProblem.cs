namespace Mms.Harness.Judging;

/// <summary>A level that does not resolve a layer or a wave shows nothing of a scheme's order.</summary>
internal sealed class UnresolvedProblem : IDoubt
{
    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (reading.Bearing != Bearing.Refutes || evidence.Levels is not [.., { UnresolvedAt.Value: { } what } finest])
        {
            return null;
        }
        return new(
            $"But {finest.Rung.Name} do not resolve {what}. Finer levels, or a smoother solution, would settle it.",
            FinerLevelsHelp: true);
    }
}
