namespace Mms.Harness.Problems;

/// <summary>
/// Any operator, nonlinear, time-dependent or a system. Its coefficient "operator" is already applied to the solution.
/// </summary>
internal sealed class CustomEquation(ProblemData data, IReadOnlyList<string> fields, IReadOnlyList<Term[]> written)
    : Problem(data)
{
    internal override string Equation => "custom";

    internal override IReadOnlyList<string> Fields => fields;

    internal override IEnumerable<Term> Terms() =>
        [new("the operator", Array.ConvertAll(Data.Coefficients["operator"], equation => equation.Expr))];

    internal override IEnumerable<Term[]> TermsByEquation() => written;

    internal override Problem With(ProblemData other) => new CustomEquation(other, fields, written);
}
