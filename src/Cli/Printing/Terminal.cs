using Mms.Harness.Formats;
using Spectre.Console;

namespace Mms.Cli;

/// <summary>Results go to Out; progress, warnings and faults go to Error.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Cancellation = default)
{
    public bool HasColour { get; init; }

    public Interruption? Interruption { get; init; }

    public void Line(string text = "") => Out.WriteLine(Escape.Printable(text.TrimEnd('\n')));

    public void Table(IReadOnlyList<string[]> rows) =>
        Line("  " + TextTable.Aligned(rows).TrimEnd('\n').Replace("\n", "\n  ", StringComparison.Ordinal));

    public void Note(string text)
    {
        lock (Error)
        {
            Error.WriteLine(Escape.Printable(text));
        }
    }

    public void Warn(string text) => Note($"warning: {text}");

    public void Fault(string text) => Note($"error: {text}");

    public void Judged(CheckResult check) => Judged(check.Verdict, $"{check.Title}: {check.Message}");

    /// <summary>A line that starts with a verdict.</summary>
    public void Judged(Verdict verdict, string text)
    {
        var word = $"  {Names.Of(verdict),-5} ";
        if (HasColour)
        {
            WriteInColour(word, verdict);
            Line(text);
        }
        else
        {
            Line(word + text);
        }
    }

    // In a method of its own, so that piped output never loads the library.
    private static void WriteInColour(string word, Verdict verdict)
    {
        var style = verdict switch
        {
            Verdict.Pass => "deepskyblue1",
            Verdict.Fail => "bold red",
            Verdict.Inconclusive => "bold yellow",
            _ => "grey",
        };
        AnsiConsole.Markup($"[{style}]{word}[/]");
    }
}
