using Mms.Harness.Formats;
using Mms.Harness.Pictures;
using Mms.Harness.Plans;
using Mms.Harness.Problems;
using Mms.Harness.Producing;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Produces the levels of an outside solver, and measures the error of each field.</summary>
internal sealed class SolverLevels : ILevelSource
{
    private readonly Problem problem;
    private readonly SolverEntry entry;
    private readonly SolverErrors errors;
    private readonly SolverProcess process;
    private readonly MatrixChecks matrices;
    private Ladder ladder;

    public SolverLevels(Job job, SolverEntry entry, RunOptions options)
    {
        this.entry = entry;
        problem = job.Problem;
        RequireSense();
        ladder = entry.Solver.Ladder;
        errors = new(problem, entry.Solver, entry.Norms);
        process = new(problem, entry.Solver, options.Logs is { } logs ? Path.Combine(logs, job.FileName) : null);
        matrices = new(job, entry.Solver, options);
    }

    public IReadOnlyList<string> Names => [.. ladder.Rungs.Select(level => level.Name)];

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        void Judge(SolverFiles files)
        {
            Read(index, files.Output);
            matrices.Examine(ladder.Rungs[index], files, evidence, cancellation);
        }

        process.Run(ladder.Rungs[index], Judge, cancellation);
        var results = errors.Results;
        var result = results[index];
        foreach (var claim in entry.FirstClaims(problem))
        {
            evidence.Add(claim, new(Verdict.Pass, "")
            {
                Cells = result.Cells,
                H = result.H,
                Measured = result.Errors[claim.Subject],
                Floor = result.Floors[claim.Subject],
            });
        }
        evidence.Levels.Add(result);
        evidence.Warnings.Clear();
        evidence.Warnings.AddRange(errors.Warnings);
        evidence.Warnings.AddRange(ClaimedOrders.Warnings(entry.Orders, problem));

        // A finer level can show that coarser ones printed round coordinates, and lost nothing.
        foreach (var (i, known) in results.Index())
        {
            evidence.Levels[i] = evidence.Levels[i] with { Floors = known.Floors };
        }
    }

    public LevelCost AddFiner()
    {
        ladder = ladder.Finer();
        return new(ladder.Rungs[^1].Work / ladder.Rungs[^2].Work, Bytes: 0);
    }

    public CheckResult Review(CheckResult check, Evidence evidence) =>
        check.Name == CheckNames.Order ? ReviewOrder(check) : matrices.Review(check);

    private CheckResult ReviewOrder(CheckResult check) =>
        errors.Judge(check.Subject, check.Claimed ?? 0).AsCheck(check.Name, check.Subject) with
        {
            Statement = check.Statement,
        };

    public RunResult Explain(RunResult run)
    {
        if (errors.Mappable() is not var (level, field, spots))
        {
            return run;
        }
        var asked = entry.Solver.GridOf(level);
        var isCartesian = problem.Data.Geometry.Metric == 0;
        IEnumerable<Point> Around(int i)
        {
            var width = isCartesian ? Math.Pow(spots[i].Weight, 1.0 / problem.Dimension) : 0;
            var reach = asked.Domain.PerAxis(axis => Math.Max(width, 0.75 * asked.FinestSteps[axis]));
            return [spots[i].Point - reach, spots[i].Point + reach];
        }
        var map = new MappedError([.. spots.Select(spot => spot.Error)], i => spots[i].Point, Around)
        {
            Describe = i => $"{spots[i].Point.Show(problem.Dimension)}, in {field}",
            Slab = asked.FinestSteps.Z / 2,
        };
        return run with { Figures = [ErrorMap.Draw(map, asked.Domain.Bounds, level.Name)] };
    }

    public void Dispose() => process.Dispose();

    private void Read(int index, string output)
    {
        errors.Add(ladder.Rungs[index], output);
        if (index == ladder.Rungs.Count - 1)
        {
            errors.RequireAskedGrids();
        }
    }

    private void RequireSense()
    {
        if (entry.Solver.Time is null && problem.Exact.Any(field => field.Expr.DependsOn(Expr.Time)))
        {
            throw new InputException(
                $"{problem.Exact[0].Origin} depends on t, so the study needs domain.time = [t0, t1]");
        }
        if (entry.Solver.Levels[0].HasNoGrid
            && Enumerable.Range(0, Expr.Time).Any(axis => PointValues.DependOn(problem, axis)))
        {
            throw new InputException($"{problem.Exact[0].Origin} depends on space, so the study needs domain.box");
        }
        if (entry.Norms.Contains(Norm.Energy))
        {
            throw new InputException("scheme.norms: an outside solver shows no operator, so it has no energy norm");
        }
    }
}
