namespace Mms.Harness.Formats;

/// <summary>
/// Each formula on one line, in what muParser and FParser have in common. They spell a choice differently, and FParser
/// has no sign; but in both a comparison is 0 or 1.
/// </summary>
internal sealed class ExpressionLanguage : Language
{
    // With no names for shared subexpressions, a line can grow exponentially.
    private const int LongestLine = 100_000;

    /// <summary>One formula as a line. The origin says where it came from, should it be refused.</summary>
    public static string Line(Expr formula, string origin) =>
        new ExpressionLanguage().Write(new([], new(formula, origin)), temporary: _ => "").Result;

    protected override bool DeservesName(Code code, bool isShared) => false;

    protected override void RequireFits(Code code, string origin) =>
        Limits.Require(code.Text.Length, LongestLine, $"{origin}: characters in a formula that is written on one line");

    protected override string Call(string function, string[] arguments) =>
        function == "sign" ? $"(({arguments[0]} > 0) - ({arguments[0]} < 0))" : base.Call(function, arguments);

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "^", b);

    // The branches are guarded, so the one that is multiplied by 0 is finite.
    protected override string Choice(string margin, string positive, string otherwise) =>
        $"(({margin} > 0)*({positive}) + ({margin} <= 0)*({otherwise}))";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        string.Concat(routines.Select(routine => $"{string.Join('_', routine.NameParts)} = {routine.Result}\n"));
}
