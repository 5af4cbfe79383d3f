using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class AdjointClaim(string a, string b, int sign)
    : Claim<LinearSystem>(Views.Operators, CheckNames.Adjointness, $"{a}* = {(sign < 0 ? "-" : "")}{b}")
{
    internal override string Statement => Subject;

    private protected override Finding Examine(LinearSystem level)
    {
        var first = level[a];
        var second = level[b];
        if (first.To.Count != second.From.Count || first.From.Count != second.To.Count)
        {
            return new(Verdict.Fail, $"{a} is {first.To.Count} by {first.From.Count} and {b} is {second.To.Count} "
                + $"by {second.From.Count}, so neither is the other's adjoint");
        }
        // (A y, w) = ±(y, B w) for all y and w: V_i A_ij = ±V_j B_ji.
        var left = first.Weighted;
        var right = second.Weighted.Transposed();
        var worst = Worst(sign);
        var isConvection = sign < 0 && first.From.Count == level.Space.Count && first.To.Count == level.Space.Count;
        if (worst.Verdict == Verdict.Pass || !isConvection || BoundaryFlow.Of(level) is not { } outflow)
        {
            return worst.Judge(level.Precision, first, Entries);
        }

        // Where fluid crosses a flux side, summing by parts leaves Σ S v·n y w, and exactly that.
        right = right.Plus(-1, SparseMatrix.Diagonal(outflow.Length, i => outflow[i]));
        worst = Worst(sign);
        var finding = worst.Judge(level.Precision, first, Entries);
        return finding with { Message = $"with the boundary's b/V on the diagonal, {finding.Message}" };

        // Terms that cancel in an entry are in its mirror's row too, so one huge row excuses nothing.
        double Terms(int i, int j) =>
            Math.Min(first.To.WeightOf(i) * first.TermsBeside(i, j), second.To.WeightOf(j) * second.TermsBeside(j, i));

        Mismatch Worst(int withSign) => Mismatch.Of(left, withSign, right, Terms, level.Precision);

        string Entries()
        {
            var (i, j) = (worst.Row, worst.Column);
            var hint = Worst(-sign).Verdict == Verdict.Pass ? "; the relation holds with the opposite sign" : "";
            return $"the weighted entry of {a} in the row of {first.To.Describe(i)} and the column of "
                + $"{first.From.Describe(j)} is {left[i, j].Show("G8")}, "
                + $"and its mirror in {b} asks for {(0 + sign * right[i, j]).Show("G8")}{hint}";
        }
    }
}
