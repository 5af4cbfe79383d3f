using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal sealed class SourceCommand(Terminal terminal)
{
    private readonly Argument<string> study = new("STUDY")
    {
        Description = "A study file. It needs no grid and no scheme.",
    };

    private readonly Option<string> language = new("--language")
    {
        Description = $"Print code: {Language.All.Keys.Listed()}.",
        HelpName = "L",
    };

    private readonly Option<string> at = new("--at")
    {
        Description = "Print values at a point. Boundary data on a region or a tag take a normal too: nx=1,ny=0.",
        HelpName = "x=0.3,y=0.7",
    };

    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
        Command command = new("source", "The solution, its derived source and its gradient, as code or as values.")
        {
            study, language, at, json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(study);
        var asJson = parsed.GetValue(json);
        switch (parsed.GetValue(language), parsed.GetValue(at))
        {
            case ({ } name, null) when !asJson:
                PrintCode(path, Language.Named(name));
                break;
            case (null, { } place):
                PrintValues(path, place, asJson);
                break;
            default:
                throw new InputException("give either --language, or --at with or without --json");
        }
    }

    private void PrintCode(string path, Language target)
    {
        var problem = new StudyFile(path).Problem;
        terminal.Line(target.Export(problem.ForExport()));
    }

    private void PrintValues(string path, string place, bool asJson)
    {
        var problem = new StudyFile(path).Problem;
        var (point, time, normal) = Place.Parse(place, isNeeded: variable => PointValues.DependOn(problem, variable));
        var values = PointValues.Of(problem, point, time, normal);
        terminal.Line(asJson ? Json.Write(values) : AsText(values));
    }

    private static string AsText(PointValues values) => TextTable.Aligned(
    [
        ["solution", InFull(values.Solution)],
        ["source", InFull(values.Source)],
        ["gradient", string.Join("; ", values.Gradient.Select(InFull))],
        .. (values.Boundary ?? []).SelectMany(Rows),
    ]);

    private static string[][] Rows(BoundaryValues part) =>
    [
        [$"g {part.Part}", part.G is { } g ? InFull(g) : "needs the outward normal, as in nx=1,ny=0"],
        [$"alpha {part.Part}", part.Alpha.Show("R")],
    ];

    private static string InFull(double[] numbers) => numbers.Select(number => number.Show("R")).Listed();
}
