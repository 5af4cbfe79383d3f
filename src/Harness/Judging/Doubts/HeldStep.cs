using Mms.Harness.Measuring;
using Mms.Harness.Refining;

namespace Mms.Harness.Judging;

/// <summary>
/// A study that refines the grid and holds the time step, or the other way round, leaves a fixed error. That explains a
/// floor of its own size, and not a lower order.
/// </summary>
internal sealed class HeldStep : IDoubt
{
    // A step that is held at 1/n of its range is taken to leave an error of at most this/n of the solution.
    private const double UnmeasuredConstant = 100;

    /// <summary>An error in time under this share of the whole moves the last order too little to refute.</summary>
    public const double LeastShare = 0.1;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence is not { ErrorName: { } name, Finest: { } finest }
            || KeyOf(evidence.Levels) is not { } key
            || Plateau.Of(evidence.Samples, evidence.Claimed) is not { GrowsTooFast: false } plateau
            || (reading.Bearing == Bearing.Refutes && !plateau.IsNear)
            || plateau.Finest.Error > MostExplained(evidence.Levels, name, finest))
        {
            return null;
        }
        if (plateau.IsNear)
        {
            return new(
                $"But {key} is fixed, and its error may be what remains. Raise it, or refine both, to settle it.",
                FinerLevelsHelp: false);
        }
        var differences = plateau.OrdersOfDifferences() is [.., var last]
            ? $" The differences between levels, in which it cancels, have order {last.Show("F2")}."
            : "";
        return new(
            $"But {key} is fixed, and its error may move these orders.{differences} Refine both to settle it.",
            FinerLevelsHelp: true);
    }

    /// <summary>The key of the study that holds a step fixed; null if none does, or its error is taken out.</summary>
    public static string? KeyOf(IReadOnlyList<Measurement> levels)
    {
        if (levels is not [{ Rung: { Steps: not null, HasNoGrid: false } first }, .., var finest]
            || finest.Steps is { IsTimeAlone: true })
        {
            return null;
        }
        return TimeCoupling.Of([.. levels.Select(level => level.Rung)]) switch
        {
            null => first.Mesh is null ? "grid.cells" : "the mesh",
            { HoldsTheStep: true } => "grid.steps",
            _ => null,
        };
    }

    // Under a stepper the error of the time step can be measured. Of any other solver only a bound is known.
    private static double MostExplained(IReadOnlyList<Measurement> levels, string name, Measured error)
    {
        var finest = levels[^1];
        var holdsTheGrid = levels[0].Rung.Step == finest.Rung.Step;
        var steps = levels.TakeLast(OrderRules.FewestLevels).Min(level => level.Rung.Steps ?? 1);
        if (finest.Steps?.InTimeAlone(name, steps) is { } inTime)
        {
            return inTime.Error / LeastShare;
        }
        var count = holdsTheGrid ? Math.Pow(finest.Rung.Nodes, 1.0 / finest.Domain.Dimension) - 1 : steps;
        return UnmeasuredConstant * (error.Size + error.Value) / count;
    }
}
