using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// The points on which a field lives: their grid, which an ordinary equation lacks, and their weights' sum.
/// </summary>
internal sealed record Support(GridSurvey? Grid, int Count, double Volume)
{
    /// <summary>How far printing may have moved each coordinate.</summary>
    public Point Resolution { get; init; }

    /// <summary>Whether the solver gave the weights.</summary>
    public bool HasWeights { get; init; }
}

/// <summary>
/// A field of one level: its greatest value, the precision of its values, and its error in each norm.
/// </summary>
internal sealed record MeasuredField(
    Support Support, double Size, ColumnPrecision Precision, IReadOnlyDictionary<Norm, double> Errors)
{
    /// <summary>Each norm of an error of size 1 at every point.</summary>
    public required IReadOnlyDictionary<Norm, double> NormsOfOne { get; init; }

    public double Mean { get; init; }

    /// <summary>The share of the error's square that its mean accounts for.</summary>
    public double ShareOfMean { get; init; }

    public List<ErrorSpot>? Spots { get; init; }
}

/// <summary>What was measured of the output that an outside solver wrote for one level.</summary>
internal sealed record SolverOutput(Rung Level, IReadOnlyList<MeasuredField> Fields)
{
    /// <summary>The lines that lie outside the domain.</summary>
    public IReadOnlyList<int> SetAside { get; init; } = [];

    public static SolverOutput Read(string path, Reading reading)
    {
        if (reading.Level.HasNoGrid)
        {
            return Usable(() => OrdinaryOutput.Read(path, reading));
        }
        return FieldFile.IsOne(path) ? new MeshOutput(reading).Read(path) : new TableOutput(path, reading).Measure();
    }

    /// <summary>A table that cannot be read is the solver's fault, and not the study's.</summary>
    public static T Usable<T>(Func<T> read, IReadOnlyList<int>? setAside = null)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            var note = setAside is [var first, ..]
                ? $" ({setAside.Count} rows, from line {first}, lie outside the domain)"
                : "";
            throw new SolveException($"the solver's output cannot be used: {fault.Message}{note}");
        }
    }
}
