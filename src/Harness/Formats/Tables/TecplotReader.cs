using System.Text.RegularExpressions;
using Token = Mms.Harness.Formats.TecplotTokens.Token;

namespace Mms.Harness.Formats;

/// <summary>Tecplot's text format: ordered and finite-element zones, in points or in blocks.</summary>
internal sealed partial class TecplotReader(string path, string[] lines)
{
    private static readonly string[] Records =
        ["title", "filetype", "variables", "zone", "text", "geometry", "customlabels", "datasetauxdata", "varauxdata"];

    private readonly TecplotTokens tokens = new(path, lines, Array.FindIndex(lines, IsVariables));
    private readonly List<string> variables = [];
    private readonly List<Zone> zones = [];

    private bool IsAtRecord => tokens.IsAtEnd || Records.Any(tokens.Current.Is);

    public static bool Recognizes(string[] lines) => Array.Exists(lines, IsVariables);

    public List<Table> Read()
    {
        while (!tokens.IsAtEnd)
        {
            ReadRecord();
        }
        if (zones.Count == 0)
        {
            throw new InputException($"{path}: no rows of numbers were found");
        }

        // Codes that do not step in time write a time of zero.
        var hasTimes = Table.IndexOf([.. variables], "time") < 0
            && zones.Exists(zone => zone.Time is { } time && time != 0);
        return [.. zones.Select((zone, index) =>
            TableOf(zone, zone.Header.Title ?? (zones.Count > 1 ? $"{index + 1}" : null), hasTimes))];
    }

    private static bool IsVariables(string line) => line.Contains('=') && Variables().IsMatch(line);

    private void ReadRecord()
    {
        if (tokens.TryTake("variables"))
        {
            ReadVariables();
        }
        else if (tokens.TryTake("zone") || !IsAtRecord)
        {
            zones.Add(ReadZone(new(tokens)));
        }
        else
        {
            // The other records hold no values of variables.
            do
            {
                tokens.Take();
            }
            while (!IsAtRecord && (zones.Count > 0 || !Numbers.TryParse(tokens.Current.Text, out _) || !StartsALine()));
        }
    }

    private bool StartsALine() =>
        lines[tokens.Current.Line - 1].TrimStart().StartsWith(tokens.Current.Text, StringComparison.Ordinal);

    private void ReadVariables()
    {
        var line = tokens.Take().Line;
        variables.Clear();
        bool IsName(Token token) => token.IsQuoted || token.Line == line || !Numbers.TryParse(token.Text, out _);
        while (!IsAtRecord && IsName(tokens.Current))
        {
            variables.Add(tokens.Take().Text);
        }
        Limits.Require(variables.Count, TableFile.MostColumns, $"{path}:{line}: columns");
    }

    private Zone ReadZone(TecplotZone header)
    {
        var data = new List<Token>();
        while (!IsAtRecord)
        {
            data.Add(tokens.Take());
        }
        var all = Enumerable.Range(0, variables.Count).ToList();
        var own = all.FindAll(v => !header.IsPassive(v) && header.SourceOf(v, zones.Count - 1) is null);
        if (own.Exists(header.IsInCells) && !header.IsInBlocks)
        {
            throw tokens.Fault("values in cells need DATAPACKING=BLOCK", header.Line);
        }
        var nodes = header.Nodes ?? RowsByLines(data, own.Count, header);
        int CountOf(int variable) => header.IsInCells(variable) ? header.Elements : nodes;
        var values = own.Sum(variable => (long)CountOf(variable));
        var sharedElements = header.SourceOfElements(zones.Count - 1);
        var corners = sharedElements is null ? (long)(header.Corners ?? 0) * header.Elements : 0;
        if (data.Count != values + corners)
        {
            throw tokens.Fault($"the zone announces {values + corners} numbers and has {data.Count}: "
                + "it is truncated, a count is wrong, or its lines hold something else", header.Line);
        }

        List<Token>? Column(int variable)
        {
            if (header.SourceOf(variable, zones.Count - 1) is { } source)
            {
                var shared = Earlier(source, header).Columns.ElementAtOrDefault(variable);
                return shared?.Count == CountOf(variable)
                    ? shared
                    : throw tokens.Fault(
                        $"zone {source + 1} has no {CountOf(variable)} values of {variables[variable]} to share",
                        header.Line);
            }
            var place = own.IndexOf(variable);
            if (place < 0)
            {
                return null;
            }
            return header.IsInBlocks
                ? data.GetRange(own.Take(place).Sum(CountOf), CountOf(variable))
                : [.. Enumerable.Range(0, nodes).Select(node => data[node * own.Count + place])];
        }

        var elements = sharedElements is { } zone ? Earlier(zone, header).Elements : data[(int)values..];
        return new(header, [.. variables], nodes, all.ConvertAll(Column), elements);
    }

    private Zone Earlier(int index, TecplotZone header) =>
        zones.ElementAtOrDefault(index)
        ?? throw tokens.Fault($"there is no earlier zone {index + 1} to share with", header.Line);

    // With no count in the header, only the lines show where a row ends.
    private int RowsByLines(List<Token> data, int width, TecplotZone header)
    {
        if (data.Count == 0 || width == 0 || header.IsInBlocks)
        {
            throw tokens.Fault("the zone needs its count of points, I, and that many rows of numbers", header.Line);
        }
        foreach (var (line, count) in data.CountBy(token => token.Line).Where(line => line.Value != width))
        {
            throw tokens.Fault($"the row has {count} cells and there are {width} variables; "
                + "if rows run over several lines, give the zone its count, I", line);
        }
        return data.Count / width;
    }

    private Table TableOf(Zone zone, string? title, bool hasTimes)
    {
        Table Of(List<int> chosen, int count, Func<int, int, Token> cell)
        {
            string[] time = hasTimes ? [zone.Header.SolutionTime ?? "0"] : [];
            TableRow Row(int row) => new(
                chosen.Select(variable => cell(variable, row).Line).DefaultIfEmpty(zone.Header.Line).Max(),
                [.. chosen.Select(variable => cell(variable, row).Text), .. time]);
            string[] names = [.. chosen.Select(variable => zone.Variables[variable]), .. time.Select(_ => "time")];
            return new(path, title, names, [.. Enumerable.Range(0, count).Select(Row)]);
        }

        var all = Enumerable.Range(0, zone.Variables.Length).ToList();
        Token Stored(int variable, int row) => zone.Columns[variable]?[row] ?? new("", zone.Header.Line);
        var atNodes = Of(all.FindAll(variable => !zone.Header.IsInCells(variable)), zone.Nodes, Stored);
        if (!all.Exists(zone.Header.IsInCells))
        {
            return atNodes;
        }
        bool IsCoordinate(int variable) =>
            Table.BareName(zone.Variables[variable]).ToLowerInvariant() is "x" or "y" or "z";
        var inCells = all.FindAll(variable => zone.Header.IsInCells(variable) || IsCoordinate(variable));
        Token InCell(int variable, int cell) => zone.Header.IsInCells(variable)
            ? Stored(variable, cell)
            : new(CornersOf(zone, cell).Average(node => Number(Stored(variable, node))).Show("R"), zone.Header.Line);
        return atNodes with { AtCells = Of(inCells, zone.Header.Elements, InCell) };
    }

    private IEnumerable<int> CornersOf(Zone zone, int cell)
    {
        if (zone.Header.Corners is { } count)
        {
            // A triangle among quadrilaterals repeats a corner.
            return zone.Elements.Skip(cell * count).Take(count).Select(corner => NodeOf(corner, zone)).Distinct();
        }
        var sides = zone.Header.Sides;
        var cells = Array.ConvertAll(sides, side => Math.Max(side - 1, 1));
        IEnumerable<int> Ends(int start, int axis) => Enumerable.Range(start, Math.Min(sides[axis], 2));
        return
            from k in Ends(cell / cells[0] / cells[1], 2)
            from j in Ends(cell / cells[0] % cells[1], 1)
            from i in Ends(cell % cells[0], 0)
            select i + sides[0] * (j + sides[1] * k);
    }

    private int NodeOf(Token corner, Zone zone) =>
        int.TryParse(corner.Text, out var node) && node >= 1 && node <= zone.Nodes
            ? node - 1
            : throw tokens.Fault(
                $"an element needs nodes from 1 to {zone.Nodes}, not '{corner.Text.Shortened()}'", corner.Line);

    private double Number(Token token) => Numbers.TryParse(token.Text, out var value)
        ? value
        : throw tokens.Fault($"'{token.Text.Shortened()}' is not a number", token.Line);

    [GeneratedRegex(@"^\s*(title\s*=.*\s)?variables\s*=", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Variables();

    /// <summary>A passive variable has no column.</summary>
    private sealed record Zone(
        TecplotZone Header, string[] Variables, int Nodes, List<List<Token>?> Columns, List<Token> Elements)
    {
        public double? Time => Header.SolutionTime is { } text && Numbers.TryParse(text, out var time) ? time : null;
    }
}
