using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;

namespace Mms.Cli;

internal sealed class GciCommand(Terminal terminal)
{
    private const string None = "–";

    private readonly Argument<string> table = new("TABLE") { Description = "A table with a row for each grid." };

    private readonly Option<string[]> columns = new("--value")
    {
        Description = "The column of the quantity.",
        HelpName = "COL",
        Required = true,
    };

    private readonly Option<bool> json = Options.Json();
    private readonly StepOptions steps = new();

    public Command Create()
    {
        Command command = new("gci", "Extrapolate a quantity that has no exact value, and estimate its uncertainty.")
        {
            table, columns, json,
        };
        steps.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(table);
        var quantities = Quantity.Read(path, steps.Read(parsed), parsed.GetRequiredValue(columns));
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { Series = quantities.Select(AsJson) }, keepNulls: true));
        }
        else
        {
            quantities.ForEach(Print);
        }
        return ExitCode.Of(quantities.Select(quantity => IndexVerdict.Of(quantity.Index)));
    }

    private static object AsJson(Quantity quantity) => new
    {
        quantity.Zone,
        quantity.Name,
        quantity.Index.Convergence,
        quantity.Index.Order,
        quantity.Index.Extrapolated,
        quantity.Index.Gci,
        quantity.Index.Uncertainty,
        quantity.Finest,
        quantity.Index.Message,
        quantity.LeastSquares,
    };

    private void Print(Quantity quantity)
    {
        string[] Row(string method, double? order, double? limit, double? uncertainty) =>
        [
            method,
            order?.Show("G7") ?? None,
            limit?.Show("G8") ?? None,
            uncertainty?.Show("G3") ?? None,
            Percentage(uncertainty, quantity.Finest),
        ];

        var index = quantity.Index;
        terminal.Line($"{quantity.Title}: {Names.Of(index.Convergence)}. {index.Message}");
        if (index.Extrapolated is null)
        {
            return;
        }
        List<string[]> rows =
        [
            ["method", "order", "extrapolated", "uncertainty", "of the finest value"],
            Row("GCI, three finest grids", index.Order, index.Extrapolated, index.Uncertainty),
        ];
        if (quantity.LeastSquares is { } fit)
        {
            rows.Add(Row($"least squares, {fit.Model}", fit.Order, fit.Extrapolated, fit.Uncertainty));
        }
        terminal.Table(rows);
    }

    private static string Percentage(double? part, double whole)
    {
        var percent = 100 * (part ?? double.NaN) / Math.Abs(whole);
        return double.IsFinite(percent) ? $"{percent.Show("G4")}%" : None;
    }
}
