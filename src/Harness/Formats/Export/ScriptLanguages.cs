namespace Mms.Harness.Formats;

internal sealed class PythonLanguage : Language
{
    protected override string Call(string function, string[] arguments) => base.Call(function switch
    {
        "asin" or "acos" or "atan" or "atan2" => $"np.arc{function[1..]}",
        "min" or "max" => $"np.{function}imum",
        "erf" => "_erf",
        _ => $"np.{function}",
    }, arguments);

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "**", b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"# {Notice}\n{(calls.Contains("erf") ? "import math\n" : "")}import numpy as np\n{(calls.Contains("erf") ? "\n_erf = np.vectorize(math.erf, otypes=[float])\n" : "")}"
        + string.Concat(routines.Select(routine => $"""


            def {routine.SnakeName}(x, y=0.0, z=0.0, t=0.0):
                x, y, z, t = np.broadcast_arrays(*(np.asarray(a, dtype=float) for a in (x, y, z, t)))
            {routine.Lines((name, value) => $"    {name} = {value}")}    return {routine.Result} + np.zeros_like(x)

            """));
}

internal sealed class JuliaLanguage : Language
{
    protected override string Call(string function, string[] arguments) => base.Call(function == "atan2" ? "atan" : function, arguments);

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "^", b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"# {Notice}\n{(calls.Contains("erf") ? "using SpecialFunctions: erf\n" : "")}"
        + string.Concat(routines.Select(routine => $"""

            function {routine.SnakeName}(x, y=0.0, z=0.0, t=0.0)
            {routine.Lines((name, value) => $"    {name} = {value}")}    return {routine.Result}
            end

            """));
}

/// <summary>A file may show only one function, so they are the static methods of a class.</summary>
internal sealed class MatlabLanguage : Language
{
    protected override string Times => ".*";

    protected override string Over => "./";

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, ".^", b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"% {Notice}\n% Save as mms.m, and call as mms.source(x, y, z, t).\nclassdef mms\n    methods (Static)"
        + string.Concat(routines.Select(routine => $"""

                    function f = {string.Join('_', routine.NameParts)}(x, y, z, t)
            {routine.Lines((name, value) => $"            {name} = {value};")}            f = {routine.Result} + zeros(size(x + y + z + t));
                    end

            """))
        + "    end\nend\n";
}

/// <summary>FreeFEM allows no underscore in a name.</summary>
internal sealed class FreeFemLanguage : Language
{
    protected override string Call(string function, string[] arguments) => base.Call(function == "sign" ? "mmsSign" : function, arguments);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"// {Notice}\n{(calls.Contains("sign") ? "\nfunc real mmsSign(real a) { return a > 0 ? 1.0 : (a < 0 ? -1.0 : 0.0); }\n" : "")}"
        + string.Concat(routines.Select(routine => $$"""

            func real mms{{routine.PascalName}}(real x, real y, real z, real t)
            {
            {{routine.Lines((name, value) => $"    real {name} = {value};")}}    return {{routine.Result}};
            }

            """));
}
