namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>With the coefficients frozen at one point, every polynomial of this total degree satisfies every row exactly.</summary>
    public static Claim PolynomialExactness(int degree) =>
        degree is >= 0 and <= 40
            ? new PolynomialClaim(degree)
            : throw new ArgumentOutOfRangeException(nameof(degree), "a degree runs from 0 to 40");

    /// <summary>This problem's solution is reproduced at the nodes, to rounding.</summary>
    public static Claim NodalExactness() => new NodalClaim();
}

internal sealed class PolynomialClaim(int degree) : Claim(CheckNames.PolynomialExactness, "")
{
    private const int MostUnknowns = 2500;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => base.Conclude(findings) with { Claimed = degree };

    private protected override Finding Examine(Level level)
    {
        if (level.Space.Count > MostUnknowns && !level.IsCoarsest)
        {
            return Finding.TooLarge(MostUnknowns);
        }
        if (WorstRow(level, degree) is not var (row, residual))
        {
            var ends = WorstRow(level, degree + 1) is null
                ? $"; so are those of degree {degree + 1}"
                : $", and those of degree {degree + 1} are not";
            return new(Verdict.Pass, $"polynomials of degree {degree} are exact{ends}") { Limit = degree };
        }
        var lowest = Enumerable.Range(0, degree).FirstOrDefault(d => WorstRow(level, d) is not null, degree);
        return new(Verdict.Fail,
            $"a polynomial of degree {degree} leaves the residual {residual.Show()} at {level.Space.Describe(row)}; exactness is first lost at degree {lowest}")
        {
            Limit = degree,
            Witness = Witness.At(residual, ("row", level.Space, row)),
        };
    }

    private static (int Row, double Residual)? WorstRow(Level level, int degree)
    {
        var (data, frozenAt) = (level.Problem?.Data ?? throw new InputException("polynomial exactness needs a scheme"),
            level.Space.PointOf(level.Space.Count / 3));
        var problem = level.Problem.With(data.MapCoefficients((_, coefficient) => coefficient.At(frozenAt)) with
        {
            Solution = [.. data.Solution.Select((u, component) => u.With(Polynomial(level.Bounds!, degree, component)))],
        });
        var system = level.Discretize(problem);
        var truncation = new Truncation(system, problem);
        // A polynomial's terms may cancel at a node, so its rounding goes by its greatest value.
        var size = Vectors.MaxAbs(truncation.Exact);
        double Excess(int i) =>
            Math.Abs(truncation.At(i).Value) / (level.Tolerance * (size * system.L.Matrix.RowSum(i).Magnitude
                + Math.Abs(system.Parts.SourceScale[i])));
        var worst = Vectors.ArgMax(system.Space.Count, i => double.IsNaN(Excess(i)) ? double.MaxValue : Excess(i));
        return Excess(worst) <= 1 ? null : (worst, truncation.At(worst).Value);
    }

    // Every monomial, with unrelated coefficients: an error in any one of them cannot cancel.
    private static Expr Polynomial(Box box, int degree, int component)
    {
        var count = 1000 * component;
        Expr From(int axis, int left) => axis == box.Dimension
            ? 1 + Noise.Signed(count++) / 2
            : Expr.Sum(Enumerable.Range(0, left + 1).Select(power =>
                Expr.Pow((Expr.Variable(axis) - box.Centre[axis]) / (box.Sides[axis] / 2), power) * From(axis + 1, left - power)));
        return From(0, degree);
    }
}

internal sealed class NodalClaim() : Claim(CheckNames.NodalExactness, "")
{
    private protected override Finding Examine(Level level)
    {
        var (error, floor) = level.Solution.Measure(Norm.Max);
        var worst = Vectors.ArgMax(level.Space.Count, i => Math.Abs(level.Solution.Error[i]));
        var holds = error <= OrderJudge.FloorMargin * floor;
        return Finding.Holds(holds, $"the error, {error.Show("G2")}, is round-off",
            () => $"the error is {error.Show()} at {level.Space.Describe(worst)}, where rounding explains {floor.Show("G2")}") with
        {
            Measured = error,
            Limit = OrderJudge.FloorMargin * floor,
            Witness = holds ? null : Witness.At(error, ("node", level.Space, worst)),
        };
    }
}
