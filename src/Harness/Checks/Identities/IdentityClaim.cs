using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class IdentityClaim(string left, string[] sum)
    : Claim<LinearSystem>(Views.Operators, CheckNames.OperatorIdentity, $"{left} = {string.Join(" + ", sum)}")
{
    internal override string Statement => Subject;

    private protected override Finding Examine(LinearSystem level)
    {
        var first = level[left];
        var terms = Array.ConvertAll(sum, name => level[name]);
        if (!terms.All(first.HasShapeOf))
        {
            return new(Verdict.Fail, "the two sides act between different spaces");
        }
        var right = terms.Aggregate((total, term) => total + term).Matrix;
        var worst = Mismatch.Of(first.Matrix, 1, right, Terms, level.Precision);
        return worst.Judge(level.Precision, first, () =>
            $"in the row of {first.To.Describe(worst.Row)} and the column of {first.From.Describe(worst.Column)}, "
            + $"the left side has {first.Matrix[worst.Row, worst.Column].Show("G8")} "
            + $"and the right side {right[worst.Row, worst.Column].Show("G8")}");

        double Terms(int i, int j) =>
            first.TermsBeside(i, j) + terms.Sum(term => Math.Max(Math.Abs(term.Matrix[i, j]), term.TermsBeside(i, j)));
    }
}
