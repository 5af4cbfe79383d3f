using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

// Which levels are large. On those a claim passes, fails or is not examined, and is never inconclusive.
internal abstract partial class SharpConstantClaim<TView>
{
    private const int MostUnknowns = Cholesky.MostForCSparse;
    private const int MostOnCoarsest = 300_000;

    // Lanczos's iteration on a large level.
    private const double RoughAccuracy = 1e-4;
    private const int FewestRoughSteps = 8;
    private const int MostRoughSteps = 30;

    // One of its steps, of two solves, for each entry of L.
    private const double StepSecondsByFactors = 1e-7;
    private const double StepSecondsByMultigrid = 8e-7;

    /// <summary>Whether the constant stops where levels become large.</summary>
    private protected virtual bool IsCapped => IsObservation || HasUnmetHypothesis;

    /// <summary>The predicted time of all but factors and Lanczos's steps, for each entry of L.</summary>
    private protected virtual double SecondsPerEntry => 6e-7;

    private string Key => $"{Check} {Extreme}";

    /// <summary>The constant held to its limit with no bracket; null if it has no such way.</summary>
    private protected virtual SharpConstant? Survey(TView level) => null;

    /// <summary>The least or the greatest of K over M, as the bound asks, by a <see cref="LargePencil"/>.</summary>
    private protected SharpConstant Surveyed(
        LinearSystem level, Space space, SparseMatrix k, SparseMatrix m, Func<IFactorization?> multigrid)
    {
        var sign = bound == Bound.AtMost ? -1 : 1;
        var pencil = new LargePencil(sign < 0 ? k.Negated() : k, m, level.Forms.CholeskyOn(space))
        {
            Start = StartOn(level, space),
            Guess = level.Extremes.Below(Key, sign),
            Multigrid = multigrid,
        };
        var (least, floor, isProved) = pencil.Least(sign * Limit, isStrict: bound == Bound.Above);
        return new(least with { Value = sign * least.Value }, floor)
        {
            Space = space,
            Uncertainty = least.Error,
            RestsOnIteration = !isProved,
        };
    }

    private protected double[]? StartOn(LinearSystem level, Space space) => level.Extremes.FunctionOn(space, Key);

    /// <summary>Lanczos's iteration on an operator of solves. A large level gets fewer steps, and a start.</summary>
    private protected Eigenpair Iterated(
        LinearSystem level, Space space, Func<double[], double[]> apply, SparseMatrix m, double accuracy, int mostSteps)
    {
        if (level.Forms.Budget is not { } budget)
        {
            return Lanczos.Greatest(apply, m, accuracy, mostSteps);
        }
        var l = level.System.L.Interior;
        var seconds = l.Entries * (Fill.FavoursIteration(l) ? StepSecondsByMultigrid : StepSecondsByFactors);
        var steps = Math.Min(MostRoughSteps, budget.Fits(seconds));
        if (steps < FewestRoughSteps)
        {
            throw WorkBudget.Exceeded();
        }
        var start = Lanczos.Noisy(space.Count);
        if (StartOn(level, space) is { } coarser && Vectors.MaxAbs(coarser) > 0)
        {
            Vectors.AddMultiple(start, 4 / Vectors.MaxAbs(coarser), coarser);
        }
        return Lanczos.Greatest(apply, m, RoughAccuracy, steps, start);
    }

    /// <summary>On a large level, a constant from <see cref="Iterated"/> with this uncertainty.</summary>
    private protected static SharpConstant Unproved(LinearSystem level, SharpConstant constant, double uncertainty) =>
        level.Forms.Budget is null ? constant : constant with
        {
            Extreme = constant.Extreme with { Converged = double.IsFinite(constant.Value) },
            Uncertainty = uncertainty,
            RestsOnIteration = true,
        };

    private protected override Finding Examine(TView level)
    {
        // The coarsest level may be the only one, so it is bracketed whatever that takes.
        if (level.Space.Count <= MostUnknowns || (level.IsCoarsest && level.Space.Count <= MostOnCoarsest))
        {
            return Measured(level);
        }
        return IsCapped ? Findings.TooLarge(level.IsCoarsest ? MostOnCoarsest : MostUnknowns) : ExamineLarge(level);
    }

    private Finding ExamineLarge(TView level)
    {
        level.Forms.Budget = new();
        try
        {
            level.Forms.Budget.Spend(SecondsPerEntry * level.System.L.Matrix.Entries);
            var surveyed = double.IsFinite(Limit) ? Judged(level, Survey) : null;
            var finding = surveyed is { Verdict: not Verdict.Inconclusive } ? surveyed : Measured(level);
            return finding.Verdict == Verdict.Inconclusive
                ? Findings.Unexamined(finding.Message)
                : finding with { IsLarge = true };
        }
        catch (SolveException fault)
        {
            return Findings.Unexamined(fault.Message);
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            return Findings.Unexamined("the process has too little memory for it");
        }
    }
}
