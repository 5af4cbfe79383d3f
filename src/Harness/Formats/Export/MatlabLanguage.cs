namespace Mms.Harness.Formats;

/// <summary>A file may show only one function, so they are the static methods of a class.</summary>
internal sealed class MatlabLanguage : Language
{
    private const string Usage = "Save as mms.m, and call as mms.source(x, y, z, t).";

    // A product with 0 or 1 would let the branch that is not taken through, where it is not finite.
    private const string Choose = """

                function f = choose(margin, p, q)
                    shape = zeros(size(margin + p + q));
                    taken = margin + shape > 0;
                    p = p + shape;
                    f = q + shape;
                    f(taken) = p(taken);
                end

        """;

    protected override string Times => ".*";

    protected override string Over => "./";

    protected override Code Power(Code a, Code b, Expr exponent) => Infix(a, ".^", b);

    protected override string Choice(string margin, string positive, string otherwise) =>
        $"mms.choose({margin}, {positive}, {otherwise})";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls)
    {
        var methods = string.Concat(routines.Select(Definition)) + (calls.Contains("if") ? Choose : "");
        return $"% {Notice}\n% {Usage}\nclassdef mms\n    methods (Static){methods}    end\nend\n";
    }

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $"            {name} = {value};");
        return $"""

                    function f = {string.Join('_', routine.NameParts)}({routine.Parameters.Listed()})
            {assignments}            f = {routine.Result} + zeros(size({string.Join(" + ", routine.Parameters)}));
                    end

            """;
    }
}
