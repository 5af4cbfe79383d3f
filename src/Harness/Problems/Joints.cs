namespace Mms.Harness.Problems;

/// <summary>Where formulas pass from one piece of their definition to another.</summary>
internal static class Joints
{
    /// <summary>The expressions whose signs choose the pieces.</summary>
    public static List<Expr> MarginsOf(IEnumerable<Expr> formulas) =>
        [.. Expr.InOrder(formulas).Select(MarginOf).OfType<Expr>().Where(margin => !margin.IsConstant).Distinct()];

    private static Expr? MarginOf(Expr node) => node switch
    {
        { Op: Op.If } => node.Arguments[0],
        { Function.IsSmooth: false, Arguments: [var a, var b] } => a - b,
        { Function.IsSmooth: false } => node.Arguments[0],
        _ => null,
    };
}
