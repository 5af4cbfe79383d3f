namespace Mms.Harness.Formats;

internal sealed class FortranLanguage : Language
{
    private const int NamesPerDeclaration = 12;
    private const double IntegerExponentLimit = 1e9;

    private const string Sign = """

          elemental double precision function mms_sign(a)
            double precision, intent(in) :: a
            mms_sign = merge(1d0, 0d0, a > 0d0) - merge(1d0, 0d0, a < 0d0)
          end function mms_sign

        """;

    protected override string Number(double value)
    {
        var text = base.Number(value);
        return text.Contains('e') ? text.Replace('e', 'd') : text + "d0";
    }

    protected override string FunctionName(string function) => function == "sign" ? "mms_sign" : function;

    // Fortran forbids a negative base under a real exponent, even a whole one.
    protected override Code Power(Code a, Code b, Expr exponent)
    {
        var isWhole = exponent.IsConstant && double.IsInteger(exponent.Value);
        if (isWhole && Math.Abs(exponent.Value) < IntegerExponentLimit)
        {
            var whole = (int)exponent.Value;
            return Infix(a, "**", new(whole.Show(), whole < 0 ? Binding.Sum : Binding.Atom));
        }
        return Infix(a, "**", b);
    }

    protected override string Choice(string margin, string positive, string otherwise) =>
        $"merge({positive}, {otherwise}, {margin} > 0d0)";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var sign = calls.Contains("sign") ? Sign : "";
        var functions = string.Concat(routines.Select(Definition));
        return $"! {Notice}\nmodule mms\n  implicit none\ncontains\n{sign}{functions}\nend module mms\n";
    }

    private static string Definition(Routine routine)
    {
        var groups = routine.Statements.Select(statement => statement.Name).Chunk(NamesPerDeclaration);
        var declarations = string.Concat(groups.Select(names => $"    double precision :: {names.Listed()}\n"));
        var assignments = routine.Lines((name, value) => $"    {name} = {value}");
        return $"""

              elemental function {routine.SnakeName}({routine.Parameters.Listed()}) result(f)
                double precision, intent(in) :: {routine.Parameters.Listed()}
                double precision :: f
            {declarations}{assignments}    f = {routine.Result}
              end function {routine.SnakeName}

            """;
    }
}
