using System.Text.RegularExpressions;
using Mms.Harness.Problems;
using Mms.Tests;

namespace Mms.Verification;

/// <summary>A row of the manual's table for a paper: a statement, and the check and the study that test it.</summary>
internal sealed record PaperRow(string Page, string Place, string Check, string Study, string Result)
{
    /// <summary>The rows of docs/papers. Their columns are Place, Statement, Check, Study and Result.</summary>
    public static List<PaperRow> All() =>
    [
        .. from page in Directory.GetFiles(Repository.PathOf("docs/papers"), "*.md").Order()
           from line in File.ReadLines(page)
           let cells = Regex.Split(line, @"(?<!\\)\|").Select(cell => cell.Trim().Trim('`')).ToArray()
           where cells.Length == 7 && cells[1] is not ("Place" or "---")
           select new PaperRow(Path.GetFileNameWithoutExtension(page), cells[1], cells[3], cells[4], cells[5]),
    ];

    public bool IsLeftOut => Result.StartsWith("Left out: ");

    /// <summary>Whether a check, or a measurement, is this row's and has its result.</summary>
    public bool IsShownBy(CheckResult check, bool isMeasurement)
    {
        var result = (isMeasurement, check.Outcome) switch
        {
            (true, _) => "Measured",
            (_, "pass") => "Holds",
            (_, "refuted") => "Refuted",
            _ => null,
        };
        return check.Place == Place && check.Title.StartsWith(Check) && result is not null && Result.StartsWith(result);
    }

    public override string ToString() => $"{Page}: {Place}: {Check} in {Study}";
}
