namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>A* = A.</summary>
    public static Claim SelfAdjoint(string a = Discretization.Main) => new AdjointClaim(a, a, 1);

    /// <summary>A* = −A.</summary>
    public static Claim SkewAdjoint(string a = Discretization.Main) => new AdjointClaim(a, a, -1);

    /// <summary>A* = B, where B maps between the same two spaces the other way.</summary>
    public static Claim Adjoint(string a, string b) => new AdjointClaim(a, b, 1);

    /// <summary>A* = −B, as for a gradient and a divergence.</summary>
    public static Claim NegativeAdjoint(string a, string b) => new AdjointClaim(a, b, -1);

    /// <summary>An operator equals the sum of others, entry by entry, boundary columns too.</summary>
    public static Claim Identity(string left, params string[] sum) =>
        sum.Length > 0 ? new IdentityClaim(left, sum) : throw new ArgumentException("an identity needs a right side", nameof(sum));
}

internal sealed class AdjointClaim(string a, string b, int sign) : Claim(CheckNames.Adjointness, $"{a}* = {(sign < 0 ? "-" : "")}{b}")
{
    private protected override Finding Examine(Level level)
    {
        var (first, second) = (level[a], level[b]);
        if (first.To.Count != second.From.Count || first.From.Count != second.To.Count)
        {
            return new(Verdict.Fail,
                $"{a} is {first.To.Count} by {first.From.Count} and {b} is {second.To.Count} by {second.From.Count}, so neither is the other's adjoint");
        }
        // (A y, w) = ±(y, B w) for all y and w: V_i A_ij = ±V_j B_ji.
        var (left, right) = (first.Weighted, second.Weighted.Transposed());
        double[] RowSizes(Operator o) => Vectors.Of(o.To.Count, i => o.To.WeightOf(i) * o.Matrix.RowSum(i).Magnitude);
        var (rows, columns) = (RowSizes(first), RowSizes(second));
        Mismatch Worst(int withSign) => Mismatch.Of(left, withSign, right, (i, j) => Math.Max(rows[i], columns[j]));
        var worst = Worst(sign);
        return worst.Judge(level.Tolerance, first, () =>
            $"the weighted entry of {a} in the row of {first.To.Describe(worst.Row)} and the column of {first.From.Describe(worst.Column)} is {left[worst.Row, worst.Column].Show("G8")}, "
            + $"and its mirror in {b} asks for {(0 + sign * right[worst.Row, worst.Column]).Show("G8")}"
            + (Worst(-sign).Relative <= level.Tolerance ? "; the relation holds with the opposite sign" : ""));
    }
}

internal sealed class IdentityClaim(string left, string[] sum) : Claim(CheckNames.OperatorIdentity, $"{left} = {string.Join(" + ", sum)}")
{
    private protected override Finding Examine(Level level)
    {
        var (first, terms) = (level[left], Array.ConvertAll(sum, name => level[name]));
        if (!terms.All(first.HasShapeOf))
        {
            return new(Verdict.Fail, "the two sides act between different spaces");
        }
        var right = terms.Aggregate((total, term) => total + term);
        var rows = Vectors.Of(first.To.Count, i => first.Matrix.RowSum(i).Magnitude + terms.Sum(term => term.Matrix.RowSum(i).Magnitude));
        var worst = Mismatch.Of(first.Matrix, 1, right.Matrix, (i, _) => rows[i]);
        return worst.Judge(level.Tolerance, first, () =>
            $"in the row of {first.To.Describe(worst.Row)} and the column of {first.From.Describe(worst.Column)}, the left side has "
            + $"{first.Matrix[worst.Row, worst.Column].Show("G8")} and the right side {right.Matrix[worst.Row, worst.Column].Show("G8")}");
    }
}

/// <summary>The entry of A − sign · B that is greatest beside the rows it came from.</summary>
internal sealed record Mismatch(int Row, int Column, double Relative)
{
    public static Mismatch Of(SparseMatrix a, int sign, SparseMatrix b, Func<int, int, double> scale)
    {
        var worst = new Mismatch(0, 0, 0);
        for (var i = 0; i < a.Rows; i++)
        {
            // Both rows are sorted, so they merge without the difference being stored.
            ReadOnlySpan<int> left = a.ColumnsOf(i), right = b.ColumnsOf(i);
            for (var (p, q) = (0, 0); p < left.Length || q < right.Length;)
            {
                var j = Math.Min(p < left.Length ? left[p] : int.MaxValue, q < right.Length ? right[q] : int.MaxValue);
                var value = (p < left.Length && left[p] == j ? a.ValuesOf(i)[p++] : 0)
                    - sign * (q < right.Length && right[q] == j ? b.ValuesOf(i)[q++] : 0);
                if (value != 0 && Math.Abs(value) / scale(i, j) is var relative && relative > worst.Relative)
                {
                    worst = new(i, j, relative);
                }
            }
        }
        return worst;
    }

    public Finding Judge(double tolerance, Operator a, Func<string> witness) =>
        Finding.Holds(Relative <= tolerance,
            $"all entries agree to a relative {Relative.Show("G2")}, and rounding allows {tolerance.Show("G2")}", witness) with
        {
            Measured = Relative,
            Limit = tolerance,
            Witness = Relative <= tolerance ? null : Witness.At(Relative, ("row", a.To, Row), ("column", a.From, Column)),
        };
}
