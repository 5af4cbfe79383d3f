using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Reports;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal static class OrderCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> table = new("TABLE") { Description = "A table with a row for each grid." };
        Option<string> claimed = new("--claimed")
        {
            Description = "The order that the errors should reach.",
            HelpName = "P",
            Required = true,
        };
        Option<string> floor = new("--floor")
        {
            Description = "The error that rounding alone leaves: a number, or a column.",
            HelpName = "E",
        };
        Option<string[]> value = new("--value") { Description = "A column to judge [default: every column of errors].", HelpName = "COL" };
        Option<string> chart = new("--chart") { Description = "Write a chart.", HelpName = "FILE.svg" };
        Option<bool> againstFinest = new("--against-finest")
        {
            Description = "The errors are differences from the finest run, whose own row has 0.",
        };
        var json = Options.Json();
        Command command = new("order", "Judge the order of a table of errors.")
        {
            table, claimed, floor, value, againstFinest, chart, json,
        };
        var steps = new StepOptions(command);
        command.SetAction(parsed =>
        {
            var (order, passedOver) = (parsed.Positive(claimed)!.Value, new List<string>());
            var series = ErrorSeries.Read(parsed.GetRequiredValue(table), steps.Read(parsed), parsed.GetValue(value) ?? [],
                parsed.GetValue(floor), passedOver.Add);
            Func<IReadOnlyList<ErrorSample>, double, OrderJudgement> judge = FinestAsReference.JudgeUnlessSuspected;
            if (parsed.GetValue(againstFinest))
            {
                series = series.ConvertAll(one => one with { Samples = FinestAsReference.Errors(one.Samples) });
                judge = FinestAsReference.Judge;
            }
            var judged = series.ConvertAll(one => (Series: one, Judgement: judge(one.Samples, order)));
            if (passedOver.Count > 0)
            {
                terminal.Note($"Not taken for errors: {passedOver.Distinct().Listed()}. Name a column with --value to judge it.");
            }
            if (parsed.GetValue(chart) is { } path)
            {
                Files.Write(path,
                    Chart.Obstacle is { } obstacle ? throw new InputException(obstacle) : StudyCharts.Series(series, order).Draw().Svg);
            }
            if (parsed.GetValue(json))
            {
                var items = judged.Select(item => item is var (s, j)
                    ? new { s.Zone, s.Name, j.Verdict, j.Trend, j.Claimed, Measured = j.Last, j.Fitted, j.Orders, j.Message }
                    : null);
                terminal.Line(Json.Write(new { Series = items, LeftOut = passedOver.Distinct() }, keepNulls: true));
            }
            foreach (var (one, judgement) in judged.Where(_ => !parsed.GetValue(json)))
            {
                terminal.Line(one.Title);
                terminal.Table(RunTables.Errors(one.Samples));
                terminal.Judged(judgement.Verdict, judgement.Message);
            }
            return ExitCode.Of(judged.Select(item => item.Judgement.Verdict));
        });
        return command;
    }
}
