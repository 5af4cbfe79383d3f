namespace Mms.Harness.Discrete;

/// <summary>A level's solution at all its entries, and how far rounding may have moved each unknown.</summary>
internal sealed record Solved(double[] Values, double[] Rounding)
{
    /// <summary>λ in L y + λ = φ, where a constant is free.</summary>
    public double[] Multipliers { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Solves L y = φ.</summary>
internal sealed class SteadySolve(GridSystem level, Truncation truncation)
{
    private readonly double[] values = [.. truncation.Exact];
    private readonly DiscretizationParts parts = level.System.Parts;
    private readonly int count = level.Space.Count;
    private readonly OrderedDictionary<int, double> lambdaOfField = [];

    public Solved Run()
    {
        try
        {
            return Solve();
        }
        catch (SolveException fault) when (FreeConstant.Undeclared(level) is { } field)
        {
            throw new SolveException($"{fault.Message}. A constant added to {field} changes no row: if the equation "
                + $"leaves it free too, say so with UpToAConstant(\"{field}\"), or up-to-constant in a study file")
            {
                IsUndecided = fault.IsUndecided,
            };
        }
    }

    private Solved Solve()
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
            var rightSide = new double[count];
            parts.L.Matrix.Multiply(values, rightSide, takenFrom: parts.Source);
            level.Solver.Solve(rightSide).CopyTo(values, 0);
        }
        var rounding = new RoundOffFloor(level, truncation).Of(values, level.Solver, Uncertainty);
        return new(values, rounding) { Multipliers = [.. lambdaOfField.Values] };
    }

    // One rounding of each of the row's terms, or what the solve left in it.
    private double Uncertainty(int row)
    {
        var (sum, magnitude) = parts.L.Matrix.RowTimes(row, values);
        var ofTerms = Rounding.Unit * magnitude + truncation.SourceRounding(row);
        var left = sum + lambdaOfField.GetValueOrDefault(level.Space.FieldOf(row)) - parts.Source[row];
        return Math.Max(ofTerms, Math.Abs(left));
    }
}
