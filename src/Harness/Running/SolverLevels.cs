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
    private readonly SolverErrors errors;

    public SolverLevels(Study study, SchemeEntry entry, OutsideSolver solver, RunOptions options)
    {
        this.solver = solver;
        problem = study.Problem;
        norms = NormsOf(entry);
        claims = Claims(problem, entry);
        levels = [.. solver.Levels];
        errors = new(problem, solver, norms);
        keepsLogs = options.Logs is not null;
        folder = Path.GetFullPath(options.Logs is { } logs
            ? Path.Combine(logs, BaselineFolder.FileName(study.Name, entry.Label))
            : Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}"));
        RequireSense();
    }

    public IReadOnlyList<string> Names => levels.ConvertAll(level => level.Name);

    /// <summary>In a system each field stands alone, so that a small one cannot hide.</summary>
    public static List<OrderClaim> Claims(Problem problem, SchemeEntry entry)
    {
        IEnumerable<string> Subjects(string norm) => problem.Fields is [_] ? [norm] : problem.Fields.Select(name => $"{norm}-{name}");
        var subjects = NormsOf(entry).Select(Harness.Names.Of).SelectMany(Subjects);
        return [.. subjects.Select(subject => new OrderClaim(entry.Order!.Value, subject))];
    }

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        Solve(levels[index], cancellation);
        var result = errors.Results[index];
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
        evidence.Levels.Add(result);
        evidence.Warnings.Clear();
        evidence.Warnings.AddRange(errors.Warnings);

        // A finer level can show that coarser ones printed round coordinates, and lost nothing.
        foreach (var (i, known) in errors.Results.Index())
        {
            evidence.Levels[i] = evidence.Levels[i] with { Floors = known.Floors };
        }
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

    public CheckResult Review(CheckResult check, Evidence evidence) =>
        errors.Judge(check.Subject, claims[0].Claimed).AsCheck(check.Name, check.Subject);

    public RunResult Explain(RunResult run) => run;

    public void Dispose()
    {
        if (!keepsLogs && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static List<Norm> NormsOf(SchemeEntry entry) => [.. (entry.Norms ?? [Norm.L2, Norm.Max]).Distinct()];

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

    private void Solve(OutsideLevel level, CancellationToken cancellation)
    {
        var stem = Path.Combine(folder, Files.Slug(level.Name));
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
            errors.Add(level, output);
            if (level == levels[^1])
            {
                errors.RequireAskedGrids();
            }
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
