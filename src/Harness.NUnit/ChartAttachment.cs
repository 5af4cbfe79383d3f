using Mms.Harness.Formats;
using Mms.Harness.Reports;
using Mms.Harness.Results;
using NUnit.Framework;

namespace Mms.NUnit;

internal static class ChartAttachment
{
    /// <summary>Attaches the chart of an order or of a sharp constant to the current test.</summary>
    public static void Add(RunResult run, CheckResult check)
    {
        var chart = ChartOf(run, check);
        if (chart is null || chart.IsEmpty)
        {
            return;
        }
        if (Chart.Obstacle is { } obstacle)
        {
            TestContext.Out.WriteLine(obstacle);
            return;
        }
        var folder = Path.Combine(TestContext.CurrentContext.WorkDirectory, "charts");
        var path = Path.Combine(folder, $"{run.FileName}.{chart.Name}.svg");
        Files.Write(path, chart.Draw().Svg);
        TestContext.AddTestAttachment(path, chart.Caption);
    }

    private static Chart? ChartOf(RunResult run, CheckResult check) => check switch
    {
        { Name: CheckNames.Order } => StudyCharts.Errors([run], check.Subject),
        { IsConstant: true } => StudyCharts.Constants([run], check.Title),
        _ => null,
    };
}
