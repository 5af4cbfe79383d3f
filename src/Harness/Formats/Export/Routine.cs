namespace Mms.Harness.Formats;

/// <summary>
/// A function to export: what it is ("source"), which one ("1", "u", "x"), and its statements in order.
/// </summary>
internal sealed record Routine(string[] NameParts, IReadOnlyList<(string Name, string Value)> Statements, string Result)
{
    public bool TakesNormal { get; init; }

    public string[] Parameters => TakesNormal ? ["x", "y", "z", "t", "nx", "ny", "nz"] : ["x", "y", "z", "t"];

    /// <summary>The parameters, of which all but x may be left out.</summary>
    public string OptionalParameters => Parameters.Select(name => name == "x" ? name : $"{name}=0.0").Listed();

    public string SnakeName => string.Join('_', ["mms", .. NameParts]);

    public string PascalName => string.Concat(NameParts.Select(Pascal));

    public string TypedParameters(string type) => Parameters.Select(name => $"{type} {name}").Listed();

    public string Lines(Func<string, string, string> statement) =>
        string.Concat(Statements.Select(item => statement(item.Name, item.Value) + "\n"));

    private static string Pascal(string part) =>
        char.ToUpperInvariant(part[0]) + part[1..].Replace("_", "U", StringComparison.Ordinal);
}
