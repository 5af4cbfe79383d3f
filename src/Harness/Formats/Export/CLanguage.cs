namespace Mms.Harness.Formats;

internal sealed class CLanguage : Language
{
    private const string Sign = "\nstatic inline double mms_sign(double a) { return (a > 0) - (a < 0); }\n";

    protected override string FunctionName(string function) => function switch
    {
        "abs" or "min" or "max" => "f" + function,
        "sign" => "mms_sign",
        _ => function,
    };

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var sign = calls.Contains("sign") ? Sign : "";
        var functions = string.Concat(routines.Select(Definition));
        return $"/* {Notice} */\n#include <math.h>\n{sign}{functions}";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"    const double {name} = {value};");
        var unused = string.Join(' ', routine.Parameters.Select(name => $"(void){name};"));
        return $$"""

            double {{routine.SnakeName}}({{routine.TypedParameters("double")}})
            {
                {{unused}}
            {{assignments}}    return {{routine.Result}};
            }

            """;
    }
}
