namespace Mms.Harness.Formats;

/// <summary>A file may show only one function, so they are the static methods of a class.</summary>
internal sealed class MatlabLanguage : Language
{
    private const string Usage = "Save as mms.m, and call as mms.source(x, y, z, t).";

    protected override string Times => ".*";

    protected override string Over => "./";

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, ".^", b);

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var methods = string.Concat(routines.Select(Definition));
        return $"% {Notice}\n% {Usage}\nclassdef mms\n    methods (Static){methods}    end\nend\n";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"            {name} = {value};");
        return $"""

                    function f = {string.Join('_', routine.NameParts)}(x, y, z, t)
            {assignments}            f = {routine.Result} + zeros(size(x + y + z + t));
                    end

            """;
    }
}
