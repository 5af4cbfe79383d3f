using Mms.Harness.Convergence;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Measuring;

/// <summary>What a scheme under a stepper shows of a level besides the size of its error.</summary>
internal sealed class StepRecord
{
    private readonly Func<int, SolvedLevel> inTimeAlone;
    private readonly Lazy<double?> transportStep;
    private readonly Dictionary<(string Name, int Steps), ErrorSample?> alone = [];

    public StepRecord(Evolution evolution, IReadOnlyList<ErrorInTime> history)
    {
        var run = evolution.Run;
        var l = run.Evolution.First.System.L;
        inTimeAlone = evolution.InTimeAlone;
        Tau = run.Tau;
        StableStep = run.StableStep;
        var steps = run.Size.Steps ?? 1;
        transportStep = new(() => inTimeAlone(steps).Evolution?.Run.TransportStep);
        Stiffness = Tau * Enumerable.Range(0, l.To.Count).Max(i => l.Matrix.RowSum(i, l.To.Count).Magnitude);
        IsTimeAlone = run.Evolution.IsTimeAlone;
        History = history;
    }

    public double Tau { get; }

    /// <summary>The greatest stable step: infinite if there is no limit, and null if it is not known.</summary>
    public double? StableStep { get; }

    /// <summary>That under which no wave grows in transit. The grid is assembled again for it.</summary>
    public double? TransportStep => transportStep.Value;

    public bool IsUnstable => Tau > StableStep;

    /// <summary>τ ‖L‖, in the max norm.</summary>
    public double Stiffness { get; }

    /// <summary>Whether the error in space was taken out.</summary>
    public bool IsTimeAlone { get; }

    /// <summary>The l2 error at some times on the way.</summary>
    public IReadOnlyList<ErrorInTime> History { get; }

    /// <summary>The error on this grid with so many steps and no error in space; null if that run breaks.</summary>
    public ErrorSample? InTimeAlone(string name, int steps)
    {
        if (alone.TryGetValue((name, steps), out var known))
        {
            return known;
        }
        try
        {
            var level = inTimeAlone(steps);
            var error = new ErrorMeter(level).ErrorIn(name);
            return alone[(name, steps)] = new(level.Step, Math.Abs(error.Value), error.Floor);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // The study did not ask for this run, so a fault in it is not the scheme's failure.
            return alone[(name, steps)] = null;
        }
    }
}
