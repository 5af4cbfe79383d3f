namespace Mms.Numerics;

/// <summary>An extreme with its rounding, and whether the limit that it was held to is proved.</summary>
internal sealed record Survey(Eigenpair Extreme, double Floor, bool IsProved);

/// <summary>
/// Holds the least yᵀ K y / yᵀ M y to a limit, where a <see cref="Pencil"/>'s bracket would take too many factors. The
/// limit is proved once, by Gershgorin or by factors of K − σM, and the value is left to an iteration.
/// </summary>
internal sealed class LargePencil(SparseMatrix k, SparseMatrix m, Cholesky cholesky)
{
    private const int StepsWithFactors = 8;
    private const int StepsWithout = 40;

    // How far the first shift goes past a limit that does not hold, as a share of it, and how fast that grows.
    private const double FirstRetreat = 0.01;
    private const double RetreatGrowth = 8;

    private const double StartNoise = 0.25;

    private readonly SparseMatrix sizes = Pencil.RowSizes(k);

    /// <summary>A function near the extreme one, as from a coarser level.</summary>
    public double[]? Start { get; init; }

    /// <summary>A value that is likely to lie just below the least.</summary>
    public double? Guess { get; init; }

    /// <summary>Multigrid for the stiffer of the two forms. Null if neither is stiff.</summary>
    public Func<IFactorization?>? Multigrid { get; init; }

    /// <summary>What the limit is granted for rounding that K does not show.</summary>
    public double Dust { get; init; }

    public Survey Least(double limit, bool isStrict)
    {
        // A zero that may be attained is granted each row's rounding. Any other limit must be able to lose it.
        var mayVanish = limit == 0 && !isStrict && Dust == 0;
        var form = k.Plus(mayVanish ? Pencil.RowRounding : -Pencil.DefiniteMargin, sizes);
        var goal = limit - Pencil.Accuracy * Math.Abs(limit) - Dust;
        var atGoal = form.Plus(-goal, m);
        if (Multigrid is null && Gershgorin.Proves(atGoal))
        {
            return Iterate(null, StepsWithout, goal, goal);
        }
        if (!cholesky.Suits(atGoal))
        {
            var lower = Gershgorin.ProvesWithWeights(atGoal) ? goal : double.NegativeInfinity;
            return Iterate(Multigrid?.Invoke(), StepsWithout, lower, goal);
        }
        // The first shift that has factors lies below the spectrum.
        for (var shift = Math.Max(Guess ?? goal, goal); ; shift = NextShift(shift, goal))
        {
            if (cholesky.Factor(shift == goal ? atGoal : form.Plus(-shift, m)) is { } factors)
            {
                return Iterate(factors, shift < goal ? StepsWithout : StepsWithFactors, shift, goal);
            }
        }
    }

    private double NextShift(double shift, double goal)
    {
        if (shift > goal)
        {
            return goal;
        }
        var unit = Pencil.BestUnit(k, m);
        var upper = k[unit, unit] / m[unit, unit];
        var scale = Math.Max(Math.Abs(goal), Math.Abs(Guess ?? 0));
        double[] retreats =
        [
            RetreatGrowth * (goal - shift),
            FirstRetreat * (scale > 0 ? scale : Pencil.Accuracy * sizes[unit, unit] / m[unit, unit]),
            goal - (Guess ?? goal),
            2 * (goal - upper),
        ];
        return goal - retreats.Max();
    }

    private Survey Iterate(IFactorization? preconditioner, int mostSteps, double lower, double goal)
    {
        var leastFloor = Pencil.RowRounding * Enumerable.Range(0, k.Rows).Min(i => sizes[i, i] / m[i, i]);
        var pair = new Lobpcg(k, m, preconditioner).Least(FirstVector(), mostSteps, leastFloor + Dust);
        var floor = Pencil.RowRounding * Chunks.Dot(pair.Vector, sizes.Times(pair.Vector));
        var error = Math.Min(pair.Error, Math.Max(0, pair.Value - lower));
        // Factors that exist only past the limit speak against it, whatever the iteration has found.
        var isInDoubt = double.IsFinite(lower) && lower < goal;
        return new(pair with { Error = error, Converged = !isInDoubt }, floor, IsProved: lower >= goal);
    }

    // The coarser level knows nothing of a mode that only this one has. Noise and the weakest row stand for that.
    private double[] FirstVector()
    {
        var first = new double[k.Rows];
        void Add(double share, double[] y)
        {
            var length = Math.Sqrt(Chunks.Dot(y, m.Times(y)));
            Chunks.AddMultiple(first, length > 0 ? share / length : 0, y, y.Length);
        }
        Add(StartNoise, Lanczos.Noisy(k.Rows));
        Add(StartNoise, Vectors.Unit(k.Rows, Pencil.BestUnit(k, m)));
        if (Start is not null)
        {
            Add(1, Start);
        }
        return first;
    }
}
