namespace Mms.Harness.Formats;

internal sealed class JuliaLanguage : Language
{
    protected override string FunctionName(string function) => function == "atan2" ? "atan" : function;

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "^", b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var imports = calls.Contains("erf") ? "using SpecialFunctions: erf\n" : "";
        var functions = string.Concat(routines.Select(Definition));
        return $"# {Notice}\n{imports}{functions}";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"    {name} = {value}");
        return $"""

            function {routine.SnakeName}({routine.OptionalParameters})
            {assignments}    return {routine.Result}
            end

            """;
    }
}
