using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// β² is the least eigenvalue of B A⁻¹ B*, whose inverse one solve with the saddle-point matrix applies.
/// </summary>
internal sealed class InfSupClaim(string b, string a, double limit)
    : SharpConstantClaim<LinearSystem>(
        Views.Operators, CheckNames.InfSup, b, limit > 0 ? Bound.AtLeast : Bound.Above, limit)
{
    private const double Accuracy = 1e-6;
    private const int MostSteps = 300;

    // A shift that leaves the matrix regular even where B* has a kernel, as a share of the quotient's scale.
    private const double Shift = 1e-6;

    private protected override string Quotient => $"sup ({Subject} w, q)/(‖w‖_{a} ‖q‖)";

    internal override bool IsOfATrend => !(Limit > 0);

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => Limit > 0
        ? base.Conclude(findings)
        : LargeTrend.Conclude(findings, some => Drifting.Reviewed(base.Conclude(some), some, grows: false));

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var constraint = level[Subject];
        var k = Definite(level, level[a].From, Form(level[a]), $"({a} w, w)");
        if (constraint.From.Count != k.Rows)
        {
            throw new ArgumentException($"{Subject} and {a} act on different spaces");
        }
        var pressures = constraint.To;
        var weighted = constraint.Weighted;
        var scale = Enumerable.Range(0, pressures.Count)
            .Max(i => DiagonalOfQuotient(weighted, k, i) / pressures.WeightOf(i));
        var saddle = Saddle(k, weighted, i => -Shift * scale * pressures.WeightOf(i));
        level.Forms.Budget?.SpendOnFactors(saddle);
        var solver = new LinearSolver(saddle, Joined(constraint.From, pressures));
        var dropsConstants = TakesConstantsToZero(weighted.Transposed(), level.Precision.Tolerance);
        double[] Kept(double[] q) => dropsConstants ? pressures.LessItsMean(q, _ => true) : q;
        double[] Inverse(double[] q)
        {
            double[] rightSide =
                [.. new double[k.Rows], .. Kept(q).Select((value, i) => -value * pressures.WeightOf(i))];
            return Kept(solver.Solve(rightSide)[k.Rows..]);
        }

        // The values cluster, so the least settles long before its vector.
        var pair = Iterated(level, pressures, Inverse, Mass(pressures), Accuracy, MostSteps);
        var square = 1 / pair.Value - Shift * scale;
        var isZero = square <= 10 * Accuracy * Shift * scale;
        var least = pair with { Value = isZero ? 0 : Math.Sqrt(square), Converged = double.IsFinite(square) };
        var constant = new SharpConstant(least, Accuracy * least.Value)
        {
            IsSurelyNotPositive = isZero,
            Among = dropsConstants ? "with constants removed, " : "",
            Space = pressures,
        };
        var lowestSquare = Math.Max(0, 1 / (pair.Value + pair.Error) - Shift * scale);
        return Unproved(level, constant, Math.Max(0, least.Value - Math.Sqrt(lowestSquare)));
    }

    private static double DiagonalOfQuotient(SparseMatrix weighted, SparseMatrix k, int row)
    {
        var sum = 0.0;
        foreach (var (j, value) in new Entries(weighted, row))
        {
            sum += value * value / k[j, j];
        }
        return sum;
    }

    private static bool TakesConstantsToZero(SparseMatrix a, double tolerance) =>
        Enumerable.Range(0, a.Rows).Select(i => a.RowSum(i)).All(row => Math.Abs(row.Sum) <= tolerance * row.Magnitude);

    private static Space Joined(Space first, Space second)
    {
        Point[] points =
            [.. Enumerable.Range(0, first.Count).Select(first.PointOf),
                .. Enumerable.Range(0, second.Count).Select(second.PointOf)];
        return new(first.Dimension, points, Vectors.Of(points.Length, _ => 1));
    }

    private static SparseMatrix Saddle(SparseMatrix k, SparseMatrix b, Func<int, double> corner)
    {
        var lower = b.All().Select(entry => (Row: k.Rows + entry.Row, entry.Column, entry.Value)).ToList();
        var upper = lower.Select(entry => (entry.Column, entry.Row, entry.Value));
        var diagonal = Enumerable.Range(0, b.Rows).Select(i => (k.Rows + i, k.Rows + i, corner(i)));
        return SparseMatrix.FromEntries(
            k.Rows + b.Rows, k.Rows + b.Rows, [.. k.All(), .. lower, .. upper, .. diagonal]);
    }
}
