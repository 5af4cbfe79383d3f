namespace Mms.Harness.Refining;

/// <summary>What one level is: its count of cells, its nominal step h, and about how many nodes it has.</summary>
internal sealed record Rung(int Cells, double Step, double Nodes)
{
    /// <summary>The number of steps in time; null for a steady level.</summary>
    public int? Steps { get; init; }

    /// <summary>The file that an outside solver is given, as the study names it.</summary>
    public string? MeshFile { get; init; }

    /// <summary>The mesh in that file.</summary>
    public AskedGrid? Mesh { get; init; }

    /// <summary>Ordinary equations have steps, and no cells.</summary>
    public bool HasNoGrid => Cells == 0;

    public string Name => LevelResult.NameOf(Cells, Steps);

    /// <summary>What the level costs, in a unit that is the same all along a ladder.</summary>
    public double Work => Nodes * (Steps ?? 1);

    public static Rung On(Box box, int cells) =>
        new(cells, box.LongestSide / cells, Math.Pow(cells + 1.0, box.Dimension));

    public static Rung Of(TriangleMesh mesh) => new(mesh.Triangles, mesh.Step, mesh.Points.Length);

    public Rung CutInFour() => new(4 * Cells, Step / 2, 4 * Nodes);
}
