namespace Mms.Harness.Formats;

/// <summary>Writes a formula as one expression of C in x, y, z and t.</summary>
internal sealed class OneLine : Language
{
    private const int Longest = 1 << 20;

    public static string Of(Expr formula, string origin) =>
        new OneLine().Export(new(["u"], [new(formula, origin)], [], []));

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) => routines[0].Result;

    // Within one expression, C does not compute the branch that is not taken.
    protected override Expr Prepared(Expr formula) => formula;

    protected override string Call(string function, string[] arguments) => function switch
    {
        "abs" or "min" or "max" => base.Call("f" + function, arguments),
        "sign" => $"(({arguments[0]} > 0) - ({arguments[0]} < 0))",
        _ => base.Call(function, arguments),
    };

    // With nothing shared, the text can double at each level of nesting.
    protected override bool DeservesName(Code code, bool isShared)
    {
        Limits.Require(code.Text.Length, Longest, "characters of a formula on one line");
        return false;
    }
}
