namespace Mms.Harness;

/// <summary>Produces the levels of an outside solver, and measures the error of each field.</summary>
internal sealed class SolverLevels : ILevelSource
{
    private const int LogLinesShown = 12;

    private readonly Problem problem;
    private readonly OutsideSolver solver;
    private readonly IReadOnlyList<Norm> norms;
    private readonly List<OrderClaim> claims;
    private readonly List<OutsideLevel> levels;
    private readonly string folder;
    private readonly bool keepsLogs;
    private SolverOutput? previous;

    public SolverLevels(Study study, SchemeEntry entry, OutsideSolver solver, RunOptions options)
    {
        this.solver = solver;
        problem = study.Problem;
        norms = NormsOf(entry);
        claims = Claims(problem, entry);
        levels = [.. solver.Levels];
        keepsLogs = options.Logs is not null;
        folder = Path.GetFullPath(options.Logs is { } logs
            ? Path.Combine(logs, BaselineFolder.FileName(study.Name, entry.Label))
            : Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}"));
        RequireSense();
    }

    public IReadOnlyList<string> Names => levels.ConvertAll(level => Blank(level).Name);

    /// <summary>In a system each field stands alone, so that a small one cannot hide.</summary>
    public static List<OrderClaim> Claims(Problem problem, SchemeEntry entry)
    {
        IEnumerable<string> Subjects(string norm) => problem.Fields is [_] ? [norm] : problem.Fields.Select(name => $"{norm}-{name}");
        var subjects = NormsOf(entry).Select(Harness.Names.Of).SelectMany(Subjects);
        return [.. subjects.Select(subject => new OrderClaim(entry.Order!.Value, subject))];
    }

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        var output = Solve(levels[index], cancellation);
        var result = output.Measured(Blank(levels[index]), norms);
        foreach (var claim in claims)
        {
            evidence.Add(claim, new(Verdict.Pass, "")
            {
                Cells = result.Cells,
                H = result.H,
                Measured = result.Errors[claim.Subject],
                Floor = result.Floors[claim.Subject],
            });
        }
        var weaknesses = index == 0 ? WeakProblem.Warnings(problem, output.Points, solver.Time?.End ?? 0) : [];
        evidence.Warnings.AddRange([.. output.Warnings.Concat(weaknesses).Except(evidence.Warnings)]);
        evidence.Levels.Add(result);
        previous = output;
    }

    public LevelCost AddFiner()
    {
        Limits.Require(levels.Count + 1, Limits.Levels, "levels");
        var (last, finer) = (levels[^1], OutsideLevel.After(levels));
        levels.Add(finer);
        var inSpace = Math.Pow((double)finer.Cells / last.Cells, problem.Dimension);
        var inTime = (double?)finer.Steps / last.Steps ?? 1;
        return new(inSpace * inTime, Bytes: 0);
    }

    public CheckResult Review(CheckResult check, Evidence evidence)
    {
        var levels = evidence.Levels;
        var held = levels[0].Steps is null ? null
            : levels[0].Steps == levels[^1].Steps ? "steps"
            : levels[0].Cells == levels[^1].Cells ? "cells" : null;
        // The error of the step that is held fixed stalls a right solver just as a fault would.
        return held is null || check.Verdict == Verdict.Pass || !(check.Measured < 0.5) ? check : check with
        {
            Verdict = Verdict.Inconclusive,
            Message = $"{check.Message} But grid.{held} is fixed, and its error may be what remains. Raise it, or refine both, to settle it.",
        };
    }

    public RunResult Explain(RunResult run) => run;

    public void Dispose()
    {
        if (!keepsLogs && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static List<Norm> NormsOf(SchemeEntry entry) => [.. (entry.Norms ?? [Norm.L2, Norm.Max]).Distinct()];

    private static LevelResult Blank(OutsideLevel level) => new() { Cells = level.Cells, H = level.Step, Steps = level.Steps };

    private static string EndOf(string log)
    {
        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var tail = lines.TakeLast(LogLinesShown).Select(line => "\n    " + line.Shortened(200));
        return lines.Length > 0 ? $"The end of its log:{string.Concat(tail)}" : "Its log is empty.";
    }

    private void RequireSense()
    {
        if (solver.Time is null && problem.Exact.Any(field => field.Expr.DependsOn(Expr.Time)))
        {
            throw new InputException($"{problem.Exact[0].Origin} depends on t, so the study needs domain.time = [t0, t1]");
        }
        if (norms.Contains(Norm.Energy))
        {
            throw new InputException("scheme.norms: an outside solver shows no operator, so it has no energy norm");
        }
    }

    private SolverOutput Solve(OutsideLevel level, CancellationToken cancellation)
    {
        var stem = Path.Combine(folder, Files.Slug(Blank(level).Name));
        var output = stem + ".csv";
        var log = stem + ".log";
        Files.Write(log, "");
        Files.Changing(output, () => File.Delete(output));
        var started = File.GetLastWriteTimeUtc(log);
        var process = new ChildProcess(solver.Arguments(level, output), solver.Folder);
        var exit = process.Run(solver.Timeout, cancellation);
        Files.Write(log, process.Log);
        try
        {
            RequireFreshOutput(exit, output, started);
            return new(output, problem, solver, level, previous);
        }
        catch (SolveException fault)
        {
            throw new SolveException($"{fault.Message}{(fault.Message.EndsWith('?') ? "" : ".")} {EndOf(process.Log)}");
        }
    }

    private void RequireFreshOutput(int? exit, string output, DateTime started)
    {
        if (exit is null)
        {
            throw new SolveException(
                $"the solver timed out after {solver.Timeout?.TotalSeconds.Show()} s, and was ended with its child processes");
        }
        if (exit != 0)
        {
            throw new SolveException($"the solver crashed with exit code {exit}");
        }
        if (!File.Exists(output))
        {
            throw new SolveException("the solver's output is missing: it did not write the file given as {output}");
        }
        if (File.GetLastWriteTimeUtc(output) < started.AddSeconds(-5))
        {
            throw new SolveException("the solver's output is stale: the file is older than this run");
        }
    }
}
