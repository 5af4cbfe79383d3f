namespace Mms.Harness.Formats;

/// <summary>For FEniCS and Firedrake: functions of a mesh's SpatialCoordinate that return UFL expressions.</summary>
internal sealed class UflLanguage : Language
{
    private const string Preamble = """
        # X is ufl.SpatialCoordinate(mesh), n is ufl.FacetNormal(mesh), and t is a number or a Constant.
        import ufl


        def _components(vector):
            return [vector[i] if i < len(vector) else 0.0 for i in range(3)]


        def _on_mesh(value, x):
            # A plain number has no mesh, and 0*v*dx is no form. So it gains a zero that UFL cannot drop.
            value = ufl.as_ufl(value)
            return value if ufl.domain.extract_domains(value) else value + ufl.conditional(ufl.lt(x, x), 1.0, 0.0)

        """;

    private const string Log10 = "\n\ndef _log10(a):\n    return ufl.ln(a)/ufl.ln(10.0)\n";

    // Older releases spell it with an underscore.
    private const string Atan2 = "\n\n_atan2 = getattr(ufl, \"atan2\", None) or ufl.atan_2\n";

    protected override string FunctionName(string function) => function switch
    {
        "abs" => "abs",
        "log" => "ufl.ln",
        "log10" or "atan2" => $"_{function}",
        "min" or "max" => $"ufl.{function}_value",
        _ => $"ufl.{function}",
    };

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, "**", b);

    protected override string Choice(string margin, string positive, string otherwise) =>
        $"ufl.conditional(ufl.gt({margin}, 0), {positive}, {otherwise})";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var log10 = calls.Contains("log10") ? Log10 : "";
        var atan2 = calls.Contains("atan2") ? Atan2 : "";
        var functions = string.Concat(routines.Select(Definition));
        return $"# {Notice}\n{Preamble}{log10}{atan2}{functions}";
    }

    private static string Definition(Routine routine)
    {
        var parameters = routine.TakesNormal ? "X, n, t=0.0" : "X, t=0.0";
        var normal = routine.TakesNormal ? "    nx, ny, nz = _components(n)\n" : "";
        var assignments = routine.Lines((name, value) => $"    {name} = {value}");
        return $"""


            def {routine.SnakeName}({parameters}):
                x, y, z = _components(X)
            {normal}{assignments}    return _on_mesh({routine.Result}, x)

            """;
    }
}
