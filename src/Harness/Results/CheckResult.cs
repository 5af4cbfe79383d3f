using System.Text.Json.Serialization;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness;

/// <summary>The verdict on one claim, with its evidence.</summary>
public sealed record CheckResult
{
    [JsonConstructor]
    internal CheckResult(string name, string subject, Verdict verdict, string message)
    {
        Name = name;
        Subject = subject;
        Verdict = verdict;
        Message = message;
    }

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

    /// <summary>The claim as a formula, in which c stands for its limit.</summary>
    [JsonInclude]
    internal string? Statement { get; init; }

    /// <summary>Where the claim stands in its source, such as "Theorem 2, (46)".</summary>
    [JsonInclude]
    internal string? Place { get; init; }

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

    /// <summary>
    /// Whether the levels hold a sharp constant, which is tabulated, charted and kept in the baseline.
    /// </summary>
    [JsonInclude]
    internal bool? IsConstant { get; init; }

    [JsonInclude]
    internal IReadOnlyList<Finding> Levels { get; init; } = [];

    /// <summary>Whether the verdict is open, and a finer level would bear on it.</summary>
    internal bool NeedsFinerLevels { get; init; }

    /// <summary>Whether the verdict is open for a reason that its message gives, so that nothing is to blame.</summary>
    internal bool IsExcused { get; init; }

    /// <summary>Whether the study's demands on this check mean other claims.</summary>
    internal bool IsAside { get; init; }

    /// <summary>Whether no level had the view that the claim needs.</summary>
    internal bool IsUntested { get; init; }

    /// <summary>Whether its one finding comes from all the levels together.</summary>
    internal bool IsOfAllLevels { get; init; }

    /// <summary>Set on a pass whose message must be read, as when it rests on one level of many.</summary>
    [JsonInclude]
    internal bool? HasCaveat { get; init; }

    /// <summary>The verdict on the claim itself, whatever the study expected.</summary>
    internal string Outcome => ExpectedFailure is true ? "refuted" : Names.Of(Verdict);

    internal string Title => TitleOf(Name, Subject);

    internal static string TitleOf(string name, string subject) => subject.Length > 0 ? $"{name} ({subject})" : name;

    /// <summary>The line with another sentence at its end.</summary>
    internal CheckResult Adding(string sentence, bool isCaveat = false) =>
        this with { Message = $"{Message} {sentence}", HasCaveat = isCaveat ? true : HasCaveat };
}
