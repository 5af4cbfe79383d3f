namespace Mms.Harness.Problems;

/// <summary>One of a study's parameters: a number, or a formula that may be a vector or a matrix.</summary>
internal sealed class NamedParameter(Tensor value, string text, string origin, int dimension)
{
    public Tensor Value => value;

    public string Text => text;

    public Formula[] Components { get; } = Formula.Of(value, origin, dimension, text);

    /// <summary>Whether it is a derivative of other formulas, and so cannot be changed by itself.</summary>
    public bool IsDerived => Scope.HasCalculus(FormulaParser.Parse(text));

    public NamedParameter Map(Func<Expr, Expr> change) => new(value.Map(change), text, origin, dimension);
}
