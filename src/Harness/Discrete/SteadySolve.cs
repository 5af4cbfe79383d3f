namespace Mms.Harness.Discrete;

/// <summary>A level's solution at all its entries, and how far rounding may have moved each unknown.</summary>
internal sealed record Solved(double[] Values, double[] Rounding)
{
    /// <summary>λ in L y + λ = φ, where a constant is free.</summary>
    public double[] Multipliers { get; init; } = [];
}

/// <summary>Solves L y = φ.</summary>
internal sealed class SteadySolve(GridLevel level, Truncation truncation)
{
    private const double HopelessRounding = 0.05;

    private readonly double[] values = [.. truncation.Exact];
    private readonly DiscretizationParts parts = level.System.Parts;
    private readonly int count = level.Space.Count;
    private readonly OrderedDictionary<int, double> lambdaOfField = [];

    public Solved Run()
    {
        if (level.Solver is MeanFreeSolver meanFree)
        {
            // L e + λ = φ − L u with Σ V e = 0.
            var (error, multipliers) = meanFree.SolveWithMultipliers(Vectors.Of(count, i => -truncation.At(i).Value));
            Vectors.AddMultiple(values, 1, error);
            foreach (var (group, lambda) in level.FreeGroups.Zip(multipliers))
            {
                lambdaOfField[level.Space.FieldOf(group[0])] = lambda;
            }
        }
        else
        {
            values.AsSpan(0, count).Clear();
            var rightSide = Vectors.Of(count, i => parts.Source[i] - parts.L.Matrix.RowTimes(i, values).Sum);
            level.Solver.Solve(rightSide).CopyTo(values, 0);
        }
        return new(values, RoundingError()) { Multipliers = [.. lambdaOfField.Values] };
    }

    // The system carries the disturbance of each row to the solution. The exact values have their own rounding besides.
    private double[] RoundingError()
    {
        var size = truncation.Size;
        var response = level.Solver.Estimate(Vectors.Of(count, Disturbance));
        var worst = Vectors.ArgMax(response.Length, i => Math.Abs(response[i]));
        var moved = Math.Abs(response[worst]);
        var hopeless = HopelessRounding * Math.Max(size, Vectors.MaxAbs(values.AsSpan(0, level.Space.Values)));
        if (level.Problem is not Derivative && !(moved <= hopeless))
        {
            throw level.Solver.Singular(
                $": rounding alone moves the value at {level.Space.Describe(worst)} by {moved.Show("G2")}");
        }
        var displaced = Enumerable.Range(0, response.Length).Max(truncation.Displacement.At);
        double OfExactValue(int i) => 4 * Rounding.Unit * size + displaced * (1 + Noise.Signed(i));
        return Vectors.Of(response.Length, i => response[i] + Math.CopySign(OfExactValue(i), response[i]));
    }

    // One rounding of each of the row's terms, or what the solve left in it. On a regular grid all rows round alike, so
    // the disturbance has a part of one sign as well as a random one.
    private double Disturbance(int row)
    {
        var (sum, magnitude) = parts.L.Matrix.RowTimes(row, values);
        var ofTerms = Rounding.Unit * magnitude + truncation.SourceRounding(row);
        var left = sum + lambdaOfField.GetValueOrDefault(level.Space.FieldOf(row)) - parts.Source[row];
        return Math.Max(ofTerms, Math.Abs(left)) * (0.5 + 1.5 * Noise.Signed(row));
    }
}
