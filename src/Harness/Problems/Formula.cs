namespace Mms.Harness.Problems;

/// <summary>An expression that knows where it came from, so that it can say so where it is not finite.</summary>
internal sealed class Formula(Expr expr, string origin, int dimension, string text = "")
{
    private CompiledFormula? compiled;

    public Expr Expr => expr;

    /// <summary>The key, after the file and the line if there are any.</summary>
    public string Origin => origin;

    public string Text => text;

    public static Formula[] Parse(string text, string origin, Scope scope)
    {
        try
        {
            return Of(scope.Bind(FormulaParser.Parse(text)), origin, scope.Dimension, text);
        }
        catch (InputException fault)
        {
            throw new InputException($"{origin}: {(fault as FormulaException)?.Pointing(text) ?? fault.Message}");
        }
    }

    public static Formula ParseScalar(string text, string origin, Scope scope) =>
        Parse(text, origin, scope) is [var only]
        ? only
        : throw new InputException($"{origin}: one scalar formula is needed here");

    /// <summary>A condition, which is 1 in the region that it names and 0 elsewhere.</summary>
    public static Formula ParseRegion(string text, string origin, Scope scope)
    {
        var formulas = Parse(text, origin, scope);
        return FormulaParser.Parse(text).IsCondition
            ? formulas[0]
            : throw new InputException($"{origin}: a region is a comparison, such as \"x < 0.8\"");
    }

    /// <summary>A formula for each component. The first keeps the text of them all.</summary>
    public static Formula[] Of(Tensor tensor, string origin, int dimension, string text) =>
        [.. tensor.Components.Select((component, i) => new Formula(component, origin, dimension, i == 0 ? text : ""))];

    public Formula With(Expr other) => new(other, origin, dimension);

    public double At(Point point, double time = 0)
    {
        var value = Unchecked(point, time);
        return double.IsFinite(value) ? value : throw Fault($"is not finite ({value.Show()})", point);
    }

    public double Unchecked(Point point, double time = 0) =>
        (compiled ??= expr.Compile())(point.X, point.Y, point.Z, time);

    public InputException Fault(string what, Point point) => new($"{origin} {what} at {point.Show(dimension)}");
}
