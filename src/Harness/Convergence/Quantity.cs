using Mms.Harness.Formats;

namespace Mms.Harness.Convergence;

/// <summary>A column of a user's table that has no exact value, and what its grids say of its limit.</summary>
internal sealed record Quantity(
    string? Zone, string Name, double Finest, GridConvergence Index, LeastSquaresEstimate? LeastSquares)
{
    public string Title => Zone is null ? Name : $"{Zone}: {Name}";

    public static List<Quantity> Read(string path, StepColumn step, IReadOnlyList<string> names) =>
        [.. step.Read(path).SelectMany(grids => names.Select(name => Of(grids, grids.Table.Need(name))))];

    private static Quantity Of(GridTable grids, int column)
    {
        var values = grids.Table.Values(column, double.IsFinite, "finite");
        var index = GridConvergence.Of(grids.Steps, values);

        // A fit always yields a limit, even for values that have none.
        var hasLimit = index.Extrapolated is not null;
        var fit = hasLimit ? LeastSquaresEstimate.Of(grids.Steps, values) : null;
        return new(grids.Table.Zone, grids.Table.Columns[column], values[^1], index, fit);
    }
}
