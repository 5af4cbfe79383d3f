using System.Text.Json.Serialization;

namespace Mms.Harness;

/// <summary>What the evidence says of a claim.</summary>
public enum Verdict
{
    /// <summary>The theorem's hypothesis is not met here.</summary>
    NotApplicable,

    /// <summary>The evidence supports the claim.</summary>
    Pass,

    /// <summary>The evidence cannot tell. This never counts as a pass.</summary>
    Inconclusive,

    /// <summary>The evidence refutes the claim.</summary>
    Fail,
}

/// <summary>One scheme on one study.</summary>
public sealed record RunResult
{
    [JsonConstructor]
    internal RunResult()
    {
    }

    /// <summary>The study's name.</summary>
    [JsonInclude]
    public string Study { get; internal init; } = "";

    /// <summary>The scheme's name.</summary>
    [JsonInclude]
    public string Scheme { get; internal init; } = "";

    /// <summary>The scheme's name with its options, unique in the study.</summary>
    [JsonInclude]
    public string Label { get; internal init; } = "";

    /// <summary>The worst verdict of the checks; inconclusive if the input was bad.</summary>
    public Verdict Verdict =>
        Checks.Select(check => check.Verdict).Append(Error is null ? Verdict.NotApplicable : Verdict.Inconclusive).Max();

    /// <summary>Why the input could not be run, if it could not.</summary>
    [JsonInclude]
    public string? Error { get; internal init; }

    /// <summary>The errors on each level, coarsest first.</summary>
    [JsonInclude]
    public IReadOnlyList<LevelResult> Levels { get; internal init; } = [];

    /// <summary>A verdict for each claim.</summary>
    [JsonInclude]
    public IReadOnlyList<CheckResult> Checks { get; internal init; } = [];

    /// <summary>What weakens the evidence without refuting anything.</summary>
    [JsonInclude]
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Quantities that are reported with no verdict.</summary>
    [JsonInclude]
    internal IReadOnlyList<CheckResult> Measurements { get; init; } = [];

    [JsonInclude]
    internal string Citation { get; init; } = "";

    [JsonInclude]
    internal Setup Setup { get; init; } = new("", [], "");

    [JsonInclude]
    internal IReadOnlyList<PublishedValues> Published { get; init; } = [];

    [JsonInclude]
    internal Comparison? Against { get; init; }

    internal IReadOnlyList<Figure> Figures { get; init; } = [];

    internal string FileName => BaselineFolder.FileName(Study, Label);
}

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

    /// <summary>The floors of an outside solver's errors, had it computed and printed in double precision.</summary>
    internal IReadOnlyDictionary<string, double> DoubleFloors { get; init; } = new Dictionary<string, double>();

    /// <summary>Set on a level that settling added to those of the study.</summary>
    [JsonInclude]
    internal bool? Added { get; init; }

    internal string Name => Steps is null ? $"{Cells} cells" : $"{Cells} cells and {Steps} steps";
}

/// <summary>The verdict on one claim, with its evidence.</summary>
public sealed record CheckResult
{
    [JsonConstructor]
    internal CheckResult(string name, string subject, Verdict verdict, string message) =>
        (Name, Subject, Verdict, Message) = (name, subject, verdict, message);

    /// <summary>The check's name, such as "order".</summary>
    public string Name { get; }

    /// <summary>The norm, the operator or the relation that the claim is about.</summary>
    public string Subject { get; }

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The claimed order or degree.</summary>
    [JsonInclude]
    public double? Claimed { get; internal init; }

    /// <summary>The observed order, or the constant on the finest level that was examined.</summary>
    [JsonInclude]
    public double? Measured { get; internal init; }

    /// <summary>The evidence in words: the witness of a failure, or what would settle an open question.</summary>
    public string Message { get; internal init; }

    [JsonInclude]
    internal bool? ExpectedFailure { get; init; }

    [JsonInclude]
    internal Trend? Trend { get; init; }

    [JsonInclude]
    internal IReadOnlyList<double>? Orders { get; init; }

    [JsonInclude]
    internal double? Fitted { get; init; }

    [JsonInclude]
    internal Witness? Witness { get; init; }

    [JsonInclude]
    internal string? Diagnosis { get; init; }

    /// <summary>Whether the levels hold a sharp constant, which is tabulated, charted and kept in the baseline.</summary>
    [JsonInclude]
    internal bool? IsConstant { get; init; }

    [JsonInclude]
    internal IReadOnlyList<Finding> Levels { get; init; } = [];

    /// <summary>Whether the verdict is open, and a finer level would bear on it.</summary>
    internal bool NeedsFinerLevels { get; init; }

    /// <summary>Set on a pass whose message must be read, as when it rests on one level of many.</summary>
    [JsonInclude]
    internal bool? HasCaveat { get; init; }

    /// <summary>The verdict on the claim itself, whatever the study expected.</summary>
    internal string Outcome => ExpectedFailure is true ? "refuted" : Names.Of(Verdict);

    internal string Title => Subject.Length > 0 ? $"{Name} ({Subject})" : Name;
}
