using System.Text.Json.Serialization;
using Mms.Harness.Results;

namespace Mms.Harness;

/// <summary>The errors on one grid.</summary>
public sealed record LevelResult
{
    [JsonConstructor]
    internal LevelResult()
    {
    }

    /// <summary>The number of cells along an axis; on a mesh from a file, of triangles.</summary>
    [JsonInclude]
    public int Cells { get; internal init; }

    /// <summary>The step by which orders are measured.</summary>
    [JsonInclude]
    public double H { get; internal init; }

    /// <summary>The number of unknowns.</summary>
    [JsonInclude]
    public int Unknowns { get; internal init; }

    /// <summary>The error in each norm, by name.</summary>
    [JsonInclude]
    public IReadOnlyDictionary<string, double> Errors { get; internal init; } = new Dictionary<string, double>();

    /// <summary>The error that rounding alone would leave, in each norm.</summary>
    [JsonInclude]
    internal IReadOnlyDictionary<string, double> Floors { get; init; } = new Dictionary<string, double>();

    [JsonInclude]
    internal IReadOnlyDictionary<string, double> Facts { get; init; } = new Dictionary<string, double>();

    [JsonInclude]
    internal int? Steps { get; init; }

    /// <summary>The time step of a scheme under a stepper.</summary>
    [JsonInclude]
    internal double? Tau { get; init; }

    /// <summary>The floors of an outside solver's errors, had it computed and printed in double precision.</summary>
    internal IReadOnlyDictionary<string, double> DoubleFloors { get; init; } = new Dictionary<string, double>();

    /// <summary>Set on a level that settling added to those of the study.</summary>
    [JsonInclude]
    internal bool? Added { get; init; }

    /// <summary>The l2 error at some times of an unsteady run.</summary>
    [JsonInclude]
    internal IReadOnlyList<ErrorInTime>? History { get; init; }

    /// <summary>The level, as in a table: its cells, or its cells and its steps as 8/20.</summary>
    internal string Counts => Steps is null ? $"{Cells}" : $"{Cells}/{Steps}";

    internal string Name => NameOf(Cells, Steps);

    internal static string NameOf(int cells, int? steps) => (cells, steps) switch
    {
        (_, null) => $"{cells} cells",
        (0, _) => $"{steps} steps",
        _ => $"{cells} cells and {steps} steps",
    };
}
