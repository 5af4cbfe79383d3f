using Mms.Harness.Convergence;
using Mms.Harness.Formats;

namespace Mms.Cli;

internal static class GciCommand
{
    private const string None = "–";

    public static Command Create(Terminal terminal)
    {
        Argument<string> table = new("TABLE") { Description = "A table with a row for each grid." };
        Option<string[]> value = new("--value") { Description = "The column of the quantity.", HelpName = "COL", Required = true };
        var json = Options.Json();
        Command command = new("gci", "Extrapolate a quantity that has no exact value, and estimate its uncertainty.")
        {
            table, value, json,
        };
        var steps = new StepOptions(command);
        command.SetAction(parsed =>
        {
            var quantities = Quantity.Read(parsed.GetRequiredValue(table), steps.Read(parsed), parsed.GetRequiredValue(value));
            if (parsed.GetValue(json))
            {
                terminal.Line(Json.Write(new { Series = quantities.Select(AsJson) }, keepNulls: true));
            }
            else
            {
                quantities.ForEach(quantity => Print(terminal, quantity));
            }
            return ExitCode.Of(quantities.Select(quantity => quantity.Index.Verdict));
        });
        return command;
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

    private static void Print(Terminal terminal, Quantity quantity)
    {
        var index = quantity.Index;
        terminal.Line($"{quantity.Title}: {Names.Of(index.Convergence)}. {index.Message}");
        if (index.Extrapolated is null)
        {
            return;
        }
        string[] Row(string method, double? order, double? limit, double? uncertainty)
        {
            var percent = 100 * uncertainty / Math.Abs(quantity.Finest) ?? double.NaN;
            var share = double.IsFinite(percent) ? $"{percent.Show("G4")}%" : None;
            return [method, order?.Show("G7") ?? None, limit?.Show("G8") ?? None, uncertainty?.Show("G3") ?? None, share];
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
}
