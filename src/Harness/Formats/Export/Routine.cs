namespace Mms.Harness.Formats;

/// <summary>
/// A function to export: what it is ("source"), which one ("1", "u", "x"), and its statements in order.
/// </summary>
internal sealed record Routine(string[] NameParts, IReadOnlyList<(string Name, string Value)> Statements, string Result)
{
    public string SnakeName => string.Join('_', ["mms", .. NameParts]);

    public string PascalName => string.Concat(NameParts.Select(Pascal));

    public string Lines(Func<string, string, string> statement) =>
        string.Concat(Statements.Select(item => statement(item.Name, item.Value) + "\n"));

    private static string Pascal(string part) =>
        char.ToUpperInvariant(part[0]) + part[1..].Replace("_", "U", StringComparison.Ordinal);
}
