using System.Diagnostics;
using Mms.Harness.Discrete;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The door for a scheme in C# under a stepper.</summary>
internal class SteppedDoor(
    Func<Problem, Grid, Discretization> discretize,
    Func<TimeStep, GridFunction> advance,
    Problem problem,
    Refinement refinement) : SchemeDoor(discretize, problem, refinement)
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(2.5);

    private SteppedGrid? grid;

    /// <summary>Hears how far a long run has got.</summary>
    public Action<string>? Announce { get; init; }

    /// <summary>Ends the runs in time alone, which are made after their level is done with.</summary>
    public CancellationToken Cancellation { get; init; }

    public override SolvedLevel Open(int index, CancellationToken cancellation)
    {
        var rung = Refinement.Levels[index];
        var repeatsAGrid = grid?.Cells == rung.Cells;
        if (grid is null || !repeatsAGrid)
        {
            grid = GridAt(index, Refinement.RefinesTimeAlone, Extremes);
        }
        var run = grid.Run(rung, advance, Reporter(rung, cancellation));
        Workspace.MakeRoomFor(run);
        var level = LevelOf(index, grid, run) with { RepeatsAGrid = repeatsAGrid };
        return repeatsAGrid ? level : Warning(level, run, showsTheProblem: index == 0);
    }

    protected virtual IDrive DriveOf(SemiDiscrete system) => new Drive(system);

    private SteppedGrid GridAt(int index, bool isTimeAlone, Extremes extremes) =>
        new(Discretize, Problem, Refinement.GridAt(index), Refinement.Levels[index], isTimeAlone, DriveOf)
        {
            IsCoarsest = index == 0,
            Extremes = extremes,
        };

    private SolvedLevel LevelOf(int index, SteppedGrid shared, SteppedRun run)
    {
        var isTimeAlone = run.Evolution.IsTimeAlone;
        var level = new SolvedLevel(run.Size, isTimeAlone ? run.Tau : run.Size.Step, run.Problem, Refinement.Domain)
        {
            Fields = () => SamplesOf(run),
            Norms = SchemeSamples.NormsOf(run),
        };
        return level with { Evolution = new(run, shared.FrozenAt, InTimeAlone(index)) };
    }

    private FieldSamples[] SamplesOf(SteppedRun run)
    {
        var fields = SchemeSamples.Of(run, isAgainstNodalValues: run.Evolution.IsTimeAlone);
        var cells = Cell.Of(run.Space, new(Refinement.Domain, run.Size.Step), run.Problem);
        return Array.ConvertAll(fields, field => field with { Cells = cells });
    }

    private Func<int, SolvedLevel> InTimeAlone(int index) => steps =>
    {
        var alone = GridAt(index, isTimeAlone: true, new());
        var rung = Refinement.Levels[index] with { Steps = steps };
        return LevelOf(index, alone, alone.Run(rung, advance, _ => Cancellation.ThrowIfCancellationRequested()));
    };

    private Action<int> Reporter(Rung rung, CancellationToken cancellation)
    {
        var quiet = Stopwatch.StartNew();
        return step =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (quiet.Elapsed > BetweenReports)
            {
                quiet.Restart();
                Announce?.Invoke($"{rung.Name}: step {step + 1}");
            }
        };
    }
}
