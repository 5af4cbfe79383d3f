using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Reports;

namespace Mms.Cli;

internal sealed class OrderCommand(Terminal terminal)
{
    private readonly Argument<string> table = new("TABLE") { Description = "A table with a row for each grid." };

    private readonly Option<string> claimed = new("--claimed")
    {
        Description = "The order that the errors should reach.",
        HelpName = "P",
        Required = true,
    };

    private readonly Option<string> floor = new("--floor")
    {
        Description = "The error that rounding alone leaves: a number, or a column.",
        HelpName = "E",
    };

    private readonly Option<string[]> columns = new("--value")
    {
        Description = "A column to judge [default: every column of errors].",
        HelpName = "COL",
    };

    private readonly Option<bool> againstFinest = new("--against-finest")
    {
        Description = "The errors are differences from the finest run, whose own row has 0.",
    };

    private readonly Option<string> chart = new("--chart") { Description = "Write a chart.", HelpName = "FILE.svg" };
    private readonly Option<bool> json = Options.Json();
    private readonly StepOptions steps = new();

    public Command Create()
    {
        Command command = new("order", "Judge the order of a table of errors.")
        {
            table, claimed, floor, columns, againstFinest, chart, json,
        };
        steps.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var order = parsed.RequiredPositive(claimed);
        var (series, leftOut) = ReadTable(parsed);
        var judged = parsed.GetValue(againstFinest)
            ? JudgedSeries.AgainstFinest(series, order)
            : JudgedSeries.OfErrors(series, order);

        if (leftOut.Count > 0)
        {
            terminal.Note($"Not taken for errors: {leftOut.Listed()}. Name a column with --value to judge it.");
        }
        if (parsed.GetValue(chart) is { } path)
        {
            WriteChart(path, judged.ConvertAll(one => one.Series), order);
        }
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { Series = judged.Select(AsJson), LeftOut = leftOut }, keepNulls: true));
        }
        else
        {
            judged.ForEach(Print);
        }
        return ExitCode.Of(judged.Select(one => one.Judgement.Verdict));
    }

    private (List<ErrorSeries> Series, List<string> LeftOut) ReadTable(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(table);
        var chosen = parsed.GetValue(columns) ?? [];
        var leftOut = new List<string>();
        var series = ErrorSeries.Read(path, steps.Read(parsed), chosen, parsed.GetValue(floor), leftOut.Add);
        return (series, [.. leftOut.Distinct()]);
    }

    private static void WriteChart(string path, List<ErrorSeries> series, double order)
    {
        if (Chart.Obstacle is { } obstacle)
        {
            throw new InputException(obstacle);
        }
        Files.Write(path, StudyCharts.Series(series, order).Draw().Svg);
    }

    private static object AsJson(JudgedSeries judged) => new
    {
        judged.Series.Zone,
        judged.Series.Name,
        judged.Judgement.Verdict,
        judged.Judgement.Trend,
        judged.Judgement.Claimed,
        Measured = judged.Judgement.Last,
        judged.Judgement.Fitted,
        judged.Judgement.Orders,
        judged.Message,
    };

    private void Print(JudgedSeries judged)
    {
        terminal.Line(judged.Series.Title);
        terminal.Table(RunTables.Errors(judged.Series.Samples));
        terminal.Judged(judged.Judgement.Verdict, judged.Message);
    }
}
