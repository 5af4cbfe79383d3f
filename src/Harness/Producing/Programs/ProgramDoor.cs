using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The door for a program: it is run for each level, or was, and its files are read.</summary>
internal sealed class ProgramDoor : IDoor
{
    private readonly Problem problem;
    private readonly OutsideSolver solver;
    private readonly Norm[] norms;
    private readonly SolverProcess process;
    private readonly OutputHistory history;
    private (double Step, int Rows)? lastMatrix;

    /// <param name="problem">What the program solves.</param>
    /// <param name="solver">The program.</param>
    /// <param name="norms">The norms that are wanted besides l2 and max.</param>
    /// <param name="keptFolder">Where its logs and its output are kept; null to discard them.</param>
    public ProgramDoor(Problem problem, OutsideSolver solver, IEnumerable<Norm> norms, string? keptFolder)
    {
        this.problem = problem;
        this.solver = solver;
        this.norms = [.. new[] { Norm.L2, Norm.Max }.Union(norms)];
        RequireSense();
        Ladder = solver.Ladder;
        process = new(problem, solver, keptFolder);
        history = new(problem, solver);
    }

    public Ladder Ladder { get; private set; }

    public IReadOnlyList<string> Warnings => history.Warnings;

    /// <summary>Whether the matrix is read, if the program writes one.</summary>
    public bool ReadsTheMatrix { get; init; } = true;

    public SolvedLevel Open(int index, CancellationToken cancellation) =>
        process.Run(Ladder.Rungs[index], files => Read(index, files), cancellation);

    public double AddFiner()
    {
        Ladder = Ladder.Finer();
        return 0;
    }

    public void Dispose() => process.Dispose();

    private SolvedLevel Read(int index, SolverFiles files)
    {
        var rung = Ladder.Rungs[index];
        var fields = history.Read(rung, files.Output, norms);
        if (index == Ladder.Rungs.Count - 1)
        {
            history.RequireAskedGrids();
        }
        var final = solver.Time is var (_, end) ? problem.At(end) : problem;
        return new(rung, Ladder.StepOf(rung, problem), final, solver.GridOf(rung).Domain)
        {
            Fields = () => fields,
            Norms = norms,
            Matrix = ReadsTheMatrix && files.Matrix is { } path ? ReadMatrix(path, files.Weights, rung) : null,
            RepeatsAGrid = index > 0 && Ladder.RefinesTimeAlone,
        };
    }

    private OutsideMatrix ReadMatrix(string path, string? weights, Rung rung)
    {
        var grid = solver.GridOf(rung);
        var matrix = new OutsideMatrix(path, weights, grid)
        {
            StatedRows = solver.Launch.Matrix?.Rows,
            IsCoarsest = lastMatrix is null,
        };

        // One matrix for every level would have constants that never drift.
        if (lastMatrix is { } coarser && grid.Step < coarser.Step && matrix.Rows <= coarser.Rows)
        {
            throw new SolveException(
                $"the matrix is not this level's: it has {matrix.Rows} rows, "
                + $"and the coarser level's has {coarser.Rows}");
        }
        lastMatrix = (grid.Step, matrix.Rows);
        return matrix;
    }

    private void RequireSense()
    {
        if (solver.Time is null && problem.Exact.Any(field => field.Expr.DependsOn(Expr.Time)))
        {
            throw new InputException(
                $"{problem.Exact[0].Origin} depends on t, so the study needs domain.time = [t0, t1]");
        }
        if (solver.Levels[0].HasNoGrid
            && Enumerable.Range(0, Expr.Time).Any(axis => PointValues.DependOn(problem, axis)))
        {
            throw new InputException($"{problem.Exact[0].Origin} depends on space, so the study needs domain.box");
        }
        if (norms.Contains(Norm.Energy))
        {
            throw new InputException("scheme.norms: an outside solver shows no operator, so it has no energy norm");
        }
    }
}
