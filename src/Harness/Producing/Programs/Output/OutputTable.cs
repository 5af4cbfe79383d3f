using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The rows of a solver's output that are to be judged: those of the final time, in the domain.</summary>
internal sealed class OutputTable
{
    private const string WeightName = "weight";
    private const int TrustedDigits = 3;

    private readonly int dimension;
    private readonly int columnsPerField;
    private Table table;

    public OutputTable(string path, Reading reading)
    {
        var problem = reading.Problem;
        var solver = reading.Solver;
        string[] axes = [.. Expr.VariableNames[..problem.Dimension].Select(axis => $"{axis}")];
        var slopes = reading.Norms.Contains(Norm.H1) ? axes : [];
        var names = problem.Fields.Select((_, field) => reading.NamesOf(field)[0].Name).ToList();
        string[] needed = [.. axes, .. names.SelectMany(name => slopes.Select(axis => $"{name}_{axis}").Prepend(name))];
        dimension = axes.Length;
        columnsPerField = 1 + slopes.Length;
        FieldCount = names.Count;
        var zones = TableFile.Read(path, "x")
            .ConvertAll(zone => zone.AtCells?.Find(names[0]) is null ? zone : zone.AtCells);
        var time = solver.Time is null ? null : TimeName(zones, needed);
        HasWeights = zones.Any(zone => zone.Find(WeightName) is not null);
        string?[] optional = [HasWeights ? WeightName : null, time];
        table = Joined(zones, [.. needed, .. optional.OfType<string>()]);
        var timeColumn = table.Columns.Length - 1;
        if (solver.Time is { } span && time is not null && FinalTime.HoldsTimes(table, timeColumn))
        {
            table = FinalTime.Rows(table, timeColumn, span, reading.Level.Steps, reading.Warnings);
        }
        var isOutside = Outside(reading.Asked);
        SetAside = [.. table.Rows.Where((_, row) => isOutside[row]).Select(row => row.Line)];
        table = table with { Rows = [.. table.Rows.Where((_, row) => !isOutside[row])] };
    }

    /// <summary>The lines that lie outside the domain.</summary>
    public IReadOnlyList<int> SetAside { get; }

    public int Count => table.Rows.Count;

    /// <summary>Whether a column of weights follows those of the coordinates and the fields.</summary>
    private bool HasWeights { get; }

    private int FieldCount { get; }

    public string[] Cells(int column) => [.. table.Rows.Select(row => row.Cells[column])];

    public double[] Finite(int column) => table.Values(column, double.IsFinite, "finite");

    public int FieldColumn(int field) => dimension + field * columnsPerField;

    /// <summary>Those of a field's gradient, if the h1 norm is asked for.</summary>
    public IEnumerable<int> SlopeColumns(int field) => Enumerable.Range(FieldColumn(field) + 1, columnsPerField - 1);

    public double[]? Weights() => HasWeights
        ? table.Values(FieldColumn(FieldCount), weight => weight >= 0 && double.IsFinite(weight), "a volume")
        : null;

    /// <summary>
    /// The rows at which a field lives. A row that holds no field at all is a fault, and is kept to show it.
    /// </summary>
    public OutputTable RowsOf(int field)
    {
        var rows = table.Rows.FindAll(row => row.Cells[FieldColumn(field)] != "" || FirstValue(row) == "");
        var copy = (OutputTable)MemberwiseClone();
        copy.table = rows.Count > 0 ? table with { Rows = rows } : table;
        return copy;
    }

    private string FirstValue(TableRow row) => Enumerable.Range(0, FieldCount)
        .Select(field => row.Cells[FieldColumn(field)])
        .FirstOrDefault(cell => cell != "", "");

    // A field may be called T.
    private static string? TimeName(IReadOnlyList<Table> zones, string[] needed)
    {
        bool IsIn(Table zone, string name) =>
            zone.Find(name) is { } column && needed.All(other => zone.Find(other) != column);
        string[] names = ["time", "t"];
        var found = names.Where(name => zones.Any(zone => IsIn(zone, name)));
        return found.OrderByDescending(name => zones[0].Columns.Contains(name) && name == "t").FirstOrDefault();
    }

    private static Table Joined(IReadOnlyList<Table> zones, string[] names)
    {
        var rows = new List<TableRow>();
        foreach (var zone in zones)
        {
            var columns = Array.ConvertAll(names, zone.Need);
            rows.AddRange(
                zone.Rows.Select(row => row with { Cells = Array.ConvertAll(columns, column => row.Cells[column]) }));
        }
        var first = zones[0];
        return first with { Columns = Array.ConvertAll(names, name => first.Columns[first.Need(name)]), Rows = rows };
    }

    private bool[] Outside(AskedGrid asked)
    {
        var domain = asked.Domain;
        var coordinates = domain.Axes.Select(Finite).ToList();
        var points = Enumerable.Range(0, Count).Select(row => domain.PerAxis(axis => coordinates[axis][row])).ToArray();
        var resolution = domain.PerAxis(axis =>
        {
            var precision = ColumnPrecision.Of(Cells(axis), coordinates[axis], mayBeRound: true);
            var size = Vectors.MaxAbs(coordinates[axis]);
            return 4 * Rounding.Unit * size + (precision.Digits < TrustedDigits ? 0 : precision.Resolution(size));
        });
        return OutsideRows.Find(points, [.. table.Rows.Select(FirstValue)], asked, resolution);
    }
}
