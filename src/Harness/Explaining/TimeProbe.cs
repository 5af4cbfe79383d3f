using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Plans;
using Mms.Harness.Producing;

namespace Mms.Harness.Explaining;

/// <summary>Runs the grids of a joint study again with no error in space, to see what time alone does.</summary>
internal sealed class TimeProbe(
    BoundScheme scheme, Problem problem, IStepper stepper, Refinement refinement, CancellationToken cancellation)
{
    private const int Levels = 5;

    private readonly Dictionary<(string Norm, int Index), List<ErrorSample>> known = [];

    public OrderJudgement OnTheCoarsestGrid(string norm, double needed)
    {
        var fewest = refinement.Levels[0].Steps ?? 1;
        var steps = Enumerable.Range(0, Levels).Select(k => fewest << k).Where(count => count <= Limits.Steps);
        return OrderJudge.Judge(Errors(norm, 0, steps), needed);
    }

    /// <summary>The error in time alone on the finest stated level, over that level's whole error.</summary>
    public double? ShareOfTime(string norm, IReadOnlyList<LevelResult> levels)
    {
        var index = refinement.Levels.Count - 1;
        var alone = Errors(norm, index, [refinement.Levels[index].Steps ?? 1]);
        return alone is [var only] && levels[index].Errors.TryGetValue(norm, out var whole) ? only.Error / whole : null;
    }

    private List<ErrorSample> Errors(string norm, int index, IEnumerable<int> steps)
    {
        if (known.TryGetValue((norm, index), out var samples))
        {
            return samples;
        }
        var size = refinement.Levels[index];
        var grid = new SteppedGrid(scheme, problem, refinement.GridAt(index), size, isTimeAlone: true);
        ErrorSample Sample(int count)
        {
            var level = grid.Level(size with { Steps = count }, stepper,
                _ => cancellation.ThrowIfCancellationRequested());
            var (error, floor) = level.Solution.Measure(Names.Parse<Norm>("norm", norm));
            return new(level.Tau, error, floor);
        }
        try
        {
            return known[(norm, index)] = [.. steps.Select(Sample)];
        }
        catch (Exception fault) when (fault is SolveException or InputException)
        {
            // The study did not ask for these runs, so a fault in them changes none of its verdicts.
            return known[(norm, index)] = [];
        }
    }
}
