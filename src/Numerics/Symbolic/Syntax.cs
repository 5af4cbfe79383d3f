namespace Mms.Numerics;

internal enum SyntaxKind { Number, Name, Call, Vector, Group, Negate, Power, Sum, Product, Comparison }

/// <summary>
/// A formula as it was written. In a sum or a product, <c>Text</c> holds the operator before each part but the first.
/// </summary>
internal sealed record Syntax(SyntaxKind Kind, string Text, int Position, params Syntax[] Parts)
{
    /// <summary>A comparison, or a sum or a product of some: their union or their intersection.</summary>
    public bool IsCondition => Kind switch
    {
        SyntaxKind.Comparison => true,
        SyntaxKind.Group or SyntaxKind.Sum or SyntaxKind.Product =>
            !Text.AsSpan().ContainsAny('-', '/') && Parts.All(part => part.IsCondition),
        _ => false,
    };

    public bool Calls(string function) =>
        (Kind == SyntaxKind.Call && Text.Equals(function, StringComparison.OrdinalIgnoreCase))
        || Parts.Any(part => part.Calls(function));

    public IEnumerable<string> Names => Kind == SyntaxKind.Name ? [Text] : Parts.SelectMany(part => part.Names);
}

/// <summary>A fault at a known place in a formula's text.</summary>
internal sealed class FormulaException(string message, int position) : InputException(message)
{
    public int Position { get; } = position;

    /// <summary>The message, then the text around the fault with a caret under it.</summary>
    public string Pointing(string formula)
    {
        var start = Math.Max(0, Position - 40);
        var excerpt = string.Concat(formula.Skip(start).Take(80).Select(c => char.IsControl(c) ? ' ' : c));
        return $"{Message}\n    {excerpt}\n    {new string(' ', Position - start)}^";
    }
}
