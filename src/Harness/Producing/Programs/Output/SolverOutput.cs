using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>
/// The points on which a field lives: their grid, which an ordinary equation lacks, and their weights' sum.
/// </summary>
internal sealed record Support(GridSurvey? Grid, int Count, double Volume)
{
    /// <summary>How far printing may have moved each coordinate.</summary>
    public Point Resolution { get; init; }

    /// <summary>The volume of a mesh's cells, with no metric factor; null for a table.</summary>
    public double? Covered { get; init; }

    /// <summary>Whether the solver gave the weights.</summary>
    public bool HasWeights { get; init; }
}

/// <summary>A field as a program wrote it: where it lives, its greatest value, its digits, and its samples.</summary>
internal sealed record WrittenField(Support Support, double Size, ColumnPrecision Precision, FieldSamples Samples);

/// <summary>The output that an outside solver wrote for one level.</summary>
internal sealed record SolverOutput(IReadOnlyList<WrittenField> Fields)
{
    /// <summary>The lines that lie outside the domain.</summary>
    public IReadOnlyList<int> SetAside { get; init; } = [];

    /// <exception cref="InputException">The format is not read, which is no fault of the solver.</exception>
    public static SolverOutput Read(string path, Reading reading)
    {
        if (!reading.Level.HasNoGrid && FieldFile.IsOne(path))
        {
            return new MeshOutput(reading).Read(path);
        }
        try
        {
            return reading.Level.HasNoGrid
                ? Usable(() => OrdinaryOutput.Read(path, reading))
                : new TableOutput(path, reading).Read();
        }
        catch (SolveException) when (UnreadFormats.Of(path) is { } format)
        {
            throw new InputException($"{path}: this is {format}, which is not read; "
                + "have the solver write a table of text, one VTK mesh, or XDMF");
        }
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
