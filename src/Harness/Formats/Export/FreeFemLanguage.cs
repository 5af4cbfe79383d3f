namespace Mms.Harness.Formats;

/// <summary>FreeFEM allows no underscore in a name.</summary>
internal sealed class FreeFemLanguage : Language
{
    private const string Sign = "\nfunc real mmsSign(real a) { return a > 0 ? 1.0 : (a < 0 ? -1.0 : 0.0); }\n";

    protected override string FunctionName(string function) => function == "sign" ? "mmsSign" : function;

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var sign = calls.Contains("sign") ? Sign : "";
        var functions = string.Concat(routines.Select(Definition));
        return $"// {Notice}\n{sign}{functions}";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"    real {name} = {value};");
        return $$"""

            func real mms{{routine.PascalName}}({{routine.TypedParameters("real")}})
            {
            {{assignments}}    return {{routine.Result}};
            }

            """;
    }
}
