namespace Mms.Harness.Refining;

/// <summary>A level's count of cells, its nominal step h, and about how many nodes it has.</summary>
internal sealed record Rung(int Cells, double Step, double Nodes)
{
    /// <summary>The number of steps in time; null for a steady level.</summary>
    public int? Steps { get; init; }

    public string Name => LevelResult.NameOf(Cells, Steps);
}
