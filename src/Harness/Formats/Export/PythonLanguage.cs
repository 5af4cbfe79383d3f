namespace Mms.Harness.Formats;

internal sealed class PythonLanguage : Language
{
    private const string Imports = "import numpy as np\n";
    private const string ImportsAndErf = $"import math\n{Imports}\n_erf = np.vectorize(math.erf, otypes=[float])\n";

    protected override string FunctionName(string function) => function switch
    {
        "asin" or "acos" or "atan" or "atan2" => $"np.arc{function[1..]}",
        "min" or "max" => $"np.{function}imum",
        "erf" => "_erf",
        _ => $"np.{function}",
    };

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "**", b);

    protected override string Choice(string margin, string positive, string otherwise) =>
        $"np.where({margin} > 0, {positive}, {otherwise})";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var preamble = calls.Contains("erf") ? ImportsAndErf : Imports;
        var functions = string.Concat(routines.Select(Definition));
        return $"# {Notice}\n{preamble}{functions}";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"    {name} = {value}");
        var all = routine.Parameters.Listed();
        return $"""

            def {routine.SnakeName}({routine.OptionalParameters}):
                {all} = np.broadcast_arrays(*(np.asarray(a, dtype=float) for a in ({all})))
            {assignments}    return {routine.Result} + np.zeros_like(x)

            """;
    }
}
