namespace Mms.Cli;

internal static class GciCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> table = new("TABLE") { Description = "A table with a row for each grid." };
        Option<string[]> value = new("--value") { Description = "The column of the quantity.", HelpName = "COL", Required = true };
        var json = Options.Json();
        Command command =
            new("gci", "Extrapolate a quantity that has no exact value, and estimate its uncertainty.") { table, value, json };
        var steps = new StepOptions(command);
        command.SetAction(parsed =>
        {
            var series = (
                from zone in steps.Read(parsed).Read(parsed.GetRequiredValue(table))
                from column in parsed.GetRequiredValue(value).Select(zone.Table.Need)
                let values = zone.Table.Values(column, double.IsFinite, "finite")
                let index = GridConvergence.Of(zone.Steps, values)
                select new
                {
                    zone.Table.Zone,
                    Name = zone.Table.Columns[column],
                    index.Convergence,
                    index.Order,
                    index.Extrapolated,
                    index.Gci,
                    index.Uncertainty,
                    Finest = values[^1],
                    index.Message,
                    LeastSquares = LeastSquaresEstimate.Of(zone.Steps, values),
                }).ToList();
            if (parsed.GetValue(json))
            {
                terminal.Line(Json.Write(new { Series = series }, keepNulls: true));
            }
            foreach (var one in series.Where(_ => !parsed.GetValue(json)))
            {
                terminal.Line($"{(one.Zone is null ? "" : $"{one.Zone}: ")}{one.Name}: {Names.Of(one.Convergence)}. {one.Message}");
                string[] Row(string method, double? order, double? limit, double? uncertainty) =>
                    [method, order?.Show("G7") ?? "–", limit?.Show("G8") ?? "–", uncertainty?.Show("G3") ?? "–",
                        (100 * uncertainty / Math.Abs(one.Finest)) is { } share && double.IsFinite(share) ? $"{share.Show("G4")}%" : "–"];
                terminal.Table([
                    ["method", "order", "extrapolated", "uncertainty", "of the finest value"],
                    Row("GCI, three finest grids", one.Order, one.Extrapolated, one.Uncertainty),
                    .. one.LeastSquares is { } fit
                        ? [Row($"least squares, {fit.Model}", fit.Order, fit.Extrapolated, fit.Uncertainty)]
                        : Array.Empty<string[]>()]);
            }
            return ExitCode.Of(
                series.Select(one =>
                    one.Convergence switch { Convergence.Monotone => Verdict.Pass, Convergence.Divergent => Verdict.Fail, _ => Verdict.Inconclusive }));
        });
        return command;
    }
}
