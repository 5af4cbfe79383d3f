namespace Mms.Harness.Formats;

internal sealed class CLanguage : Language
{
    protected override string Call(string function, string[] arguments) =>
        base.Call(function switch { "abs" or "min" or "max" => "f" + function, "sign" => "mms_sign", _ => function }, arguments);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"/* {Notice} */\n#include <math.h>\n"
        + (calls.Contains("sign") ? "\nstatic inline double mms_sign(double a) { return (a > 0) - (a < 0); }\n" : "")
        + string.Concat(routines.Select(routine => $$"""

            double {{routine.SnakeName}}(double x, double y, double z, double t)
            {
                (void)x; (void)y; (void)z; (void)t;
            {{routine.Lines((name, value) => $"    const double {name} = {value};")}}    return {{routine.Result}};
            }

            """));
}

internal sealed class FortranLanguage : Language
{
    protected override string Number(double value) =>
        base.Number(value) is var text && text.Contains('e') ? text.Replace('e', 'd') : text + "d0";

    protected override string Call(string function, string[] arguments) => base.Call(function == "sign" ? "mms_sign" : function, arguments);

    // Fortran forbids a negative base under a real exponent, even a whole one.
    protected override Code Power(Code a, Code b, Expr exponent) =>
        Infix(a, "**", exponent.IsConstant && double.IsInteger(exponent.Value) && Math.Abs(exponent.Value) < 1e9
            ? new(((int)exponent.Value).Show(), exponent.Value < 0 ? Binding.Sum : Binding.Atom)
            : b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"! {Notice}\nmodule mms\n  implicit none\ncontains\n"
        + (calls.Contains("sign") ? """

              elemental double precision function mms_sign(a)
                double precision, intent(in) :: a
                mms_sign = merge(1d0, 0d0, a > 0d0) - merge(1d0, 0d0, a < 0d0)
              end function mms_sign

            """ : "")
        + string.Concat(routines.Select(routine => $"""

              elemental function {routine.SnakeName}(x, y, z, t) result(f)
                double precision, intent(in) :: x, y, z, t
                double precision :: f
            {string.Concat(routine.Statements.Chunk(12).Select(chunk => $"    double precision :: {chunk.Select(item => item.Name).Listed()}\n"))}{routine.Lines((name, value) => $"    {name} = {value}")}    f = {routine.Result}
              end function {routine.SnakeName}

            """))
        + "\nend module mms\n";
}

internal sealed class CSharpLanguage : Language
{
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

    protected override string Call(string function, string[] arguments) => function switch
    {
        "erf" => base.Call("Erf", arguments),
        "sign" => base.Call("Sign", arguments),
        _ => base.Call($"System.Math.{char.ToUpperInvariant(function[0])}{function[1..]}", arguments),
    };

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"// {Notice}\npublic static class Manufactured\n{{"
        + string.Concat(routines.Select(routine => $$"""

                public static double {{routine.PascalName}}(double x, double y, double z, double t)
                {
            {{routine.Lines((name, value) => $"        double {name} = {value};")}}        return {{routine.Result}};
                }

            """))
        + (calls.Contains("sign") ? "\n    private static double Sign(double a) => a > 0 ? 1 : a < 0 ? -1 : a;\n" : "")
        + (calls.Contains("erf") ? Erf : "") + "}\n";
}
