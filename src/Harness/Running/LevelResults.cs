using Mms.Harness.Discrete;

namespace Mms.Harness.Running;

/// <summary>What is kept of a scheme's level.</summary>
internal static class LevelResults
{
    public static LevelResult Of(GridSystem level) => new()
    {
        Cells = level.Size.Cells,
        H = level.Size.Step,
        Unknowns = level.Space.Count,
        Errors = level.Solution.Errors,
        Floors = level.Solution.Floors,
        Facts = level.Grid.Facts.Concat(level.System.Parts.Facts)
            .Concat(level.Solution.Multipliers.Take(1).Select(lambda => ("lambda", lambda)))
            .ToDictionary(),
    };

    public static IEnumerable<string> Warnings(GridSystem level, bool ofTheProblemToo)
    {
        // A grid warns of its control volumes, which elements do not use.
        var ofGrid = level.System.Parts.Elements is null ? level.Grid.Warnings : [];
        var own = ofGrid.Concat(level.System.Parts.Warnings).Concat(level.Solution.Warnings)
            .Select(text => $"On {level.Size.Cells} cells: {text}");
        return ofTheProblemToo ? own.Concat(WeakProblem.Warnings(level)) : own;
    }
}
