using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>What the numbers in a solver's output are.</summary>
internal enum Sampling { Points, CellAverages, FiniteElements }

/// <summary>Where a mesh holds a field.</summary>
internal enum DataPlace { Cells, Points }

/// <summary>A program that is run once for each level, or was, and writes its solution to a file.</summary>
internal sealed record OutsideSolver(
    string Folder,
    Ladder Ladder,
    Domain Domain,
    (double Start, double End)? Time)
{
    public Launch Launch { get; init; } = new();

    public IReadOnlyList<Rung> Levels => Ladder.Rungs;

    public string FullFolder => Path.GetFullPath(Folder.Length > 0 ? Folder : ".");

    public TimeSpan? Timeout { get; init; }

    public Sampling Values { get; init; }

    /// <summary>Null for the cells, or else the points.</summary>
    public DataPlace? Data { get; init; }

    /// <summary>The names that the output has for fields and vectors, where those differ.</summary>
    public IReadOnlyDictionary<string, string> FieldNames { get; init; } = new Dictionary<string, string>();

    /// <summary>The solver's own tolerance, below which its errors mean nothing.</summary>
    public double Floor { get; init; }

    public string? MeshPath(Rung level) =>
        level.MeshFile is null ? null : Path.GetFullPath(level.MeshFile.Replace('\\', '/'), FullFolder);

    public AskedGrid GridOf(Rung level) =>
        level.Mesh ?? new(Domain, Domain.Bounds.LongestSide / Math.Max(level.Cells, 1));
}
