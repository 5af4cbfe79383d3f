namespace Mms.Harness.Formats;

internal sealed class CSharpLanguage : Language
{
    private const string Sign = "\n    private static double Sign(double a) => a > 0 ? 1 : a < 0 ? -1 : a;\n";

    // .NET has no erf. This series (Abramowitz and Stegun 7.1.6) has no cancellation.
    private const string Erf = """

            private static double Erf(double a)
            {
                if (System.Math.Abs(a) > 6) return System.Math.Sign(a);
                double term = a, sum = a;
                for (int n = 1; n < 200; n++) sum += term *= 2*a*a/(2*n + 1);
                return 2/System.Math.Sqrt(System.Math.PI)*System.Math.Exp(-a*a)*sum;
            }

        """;

    protected override string FunctionName(string function) => function switch
    {
        "erf" => "Erf",
        "sign" => "Sign",
        _ => $"System.Math.{char.ToUpperInvariant(function[0])}{function[1..]}",
    };

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var methods = string.Concat(routines.Select(Definition));
        var sign = calls.Contains("sign") ? Sign : "";
        var erf = calls.Contains("erf") ? Erf : "";
        return $"// {Notice}\npublic static class Manufactured\n{{{methods}{sign}{erf}}}\n";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"        double {name} = {value};");
        return $$"""

                public static double {{routine.PascalName}}({{routine.TypedParameters("double")}})
                {
            {{assignments}}        return {{routine.Result}};
                }

            """;
    }
}
