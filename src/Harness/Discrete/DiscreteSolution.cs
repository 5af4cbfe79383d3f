namespace Mms.Harness.Discrete;

/// <summary>The solution of one system, and how far rounding may have moved it.</summary>
internal sealed class DiscreteSolution
{
    private readonly Solved solved;

    public DiscreteSolution(GridSystem level)
    {
        Truncation = new(level.System, level.Problem);
        solved = level.Solve(Truncation);
        FillUnusedBoundaryValues(level.Space, level.Problem);
    }

    public Truncation Truncation { get; }

    /// <summary>y at the unknowns, then the boundary values.</summary>
    public double[] Values => solved.Values;

    /// <summary>u at the unknowns, then the boundary values.</summary>
    public double[] Exact => [.. Truncation.Exact.AsSpan(0, Rounding.Length), .. Values.AsSpan(Rounding.Length)];

    /// <summary>A disturbance of each unknown, of the size that rounding leaves.</summary>
    public double[] Rounding => solved.Rounding;

    /// <summary>The values as other rounding might have left them.</summary>
    public double[] Disturbed => Vectors.Of(Values.Length, i => Values[i] + (i < Rounding.Length ? Rounding[i] : 0));

    /// <summary>λ in L y + λ = φ, where a constant is free.</summary>
    public double[] Multipliers => solved.Multipliers;

    public IReadOnlyList<string> Warnings => solved.Warnings;

    // No row uses a corner, and a function of the author's may. Where the solution is undefined the value stays zero.
    private void FillUnusedBoundaryValues(Space space, Problem problem)
    {
        foreach (var entry in Enumerable.Range(space.Count, space.Values - space.Count).Where(i => Values[i] == 0))
        {
            var exact = problem.Exact[space.FieldOf(entry)].Unchecked(space.PointOf(entry), problem.Now);
            Values[entry] = double.IsFinite(exact) ? exact : 0;
        }
    }
}
