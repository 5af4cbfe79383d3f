using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal static class SourceCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> study = new("STUDY") { Description = "A study file. It needs no grid and no scheme." };
        Option<string> language = new("--language") { Description = $"Print code: {Language.All.Keys.Listed()}.", HelpName = "L" };
        Option<string> at = new("--at") { Description = "Print values at a point.", HelpName = "x=0.3,y=0.7" };
        var json = Options.Json();
        Command command =
            new("source", "The solution, its derived source and its gradient, as code or as values.") { study, language, at, json };
        command.SetAction(parsed =>
        {
            Problem Read() => new StudyFile(parsed.GetRequiredValue(study)).Problem;
            terminal.Line((parsed.GetValue(language), parsed.GetValue(at)) switch
            {
                ({ } name, null) when !parsed.GetValue(json) => Language.Named(name).Export(Read().ForExport()),
                (null, { } place) => Values(Read(), place, parsed.GetValue(json)),
                _ => throw new InputException("give either --language, or --at with or without --json"),
            });
        });
        return command;
    }

    private static string Values(Problem problem, string place, bool asJson)
    {
        var given = new double?[4];
        foreach (var item in Options.List(place))
        {
            _ = item.Split('=', StringSplitOptions.TrimEntries) is [[var letter], var text]
                && Expr.VariableNames.IndexOf(char.ToLowerInvariant(letter)) is >= 0 and var axis
                && given[axis] is null && Numbers.TryParse(text, out var value) && double.IsFinite(value)
                ? given[axis] = value
                : throw new InputException($"--at needs each of x, y, z and t at most once, as in x=0.3,y=0.7, not '{item.Shortened()}'");
        }
        foreach (var axis in Enumerable.Range(0, 4)
            .Where(axis => given[axis] is null && problem.Exact.Concat(problem.Sources).Any(formula => formula.Expr.DependsOn(axis))))
        {
            throw new InputException($"--at needs a value for {Expr.VariableNames[axis]}");
        }
        var (point, time) = (new Point(given[0] ?? 0, given[1] ?? 0, given[2] ?? 0), given[Expr.Time] ?? 0);
        double[] At(Formula[] formulas) => Array.ConvertAll(formulas, formula => formula.At(point, time));
        var values = new
        {
            Solution = At(problem.Exact),
            Source = At(problem.Sources),
            Gradient = problem.Gradients.Select(gradient => Array.ConvertAll(gradient, slope => slope.Unchecked(point, time))),
        };
        static string Shown(double[] numbers) => numbers.Select(number => number.Show("R")).Listed();
        return asJson
            ? Json.Write(values)
            : TextTable.Aligned([["solution", Shown(values.Solution)], ["source", Shown(values.Source)],
                ["gradient", string.Join("; ", values.Gradient.Select(Shown))]]);
    }
}
