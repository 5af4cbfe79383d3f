namespace Mms.Harness;

/// <summary>Drives an outside solver through the levels, and judges the order of each field.</summary>
internal sealed class OutsideRun(Study study, SchemeEntry entry, OutsideSolver solver, RunOptions options)
{
    private const int LogLinesShown = 12;

    private readonly List<LevelResult> levels = [];
    private readonly List<string> warnings = [];
    private readonly IReadOnlyList<Norm> norms = entry.Norms ?? [Norm.L2, Norm.Max];
    private SolverOutput? previous;

    /// <summary>The errors whose order is judged. In a system each field stands alone, so that a small one cannot hide.</summary>
    public IEnumerable<string> Subjects =>
        norms.Distinct().Select(Names.Of)
            .SelectMany(norm => study.Problem.Fields is [_] ? [norm] : study.Problem.Fields.Select(name => $"{norm}-{name}"));

    public RunResult Complete(RunResult run)
    {
        run = run with { Levels = levels, Warnings = warnings };
        var folder = Path.GetFullPath(options.Logs is { } logs
            ? Path.Combine(logs, run.FileName)
            : Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}"));
        try
        {
            RequireSense();
            foreach (var level in solver.Levels)
            {
                Solve(level, folder);
            }
            return run with { Checks = [.. Subjects.Select(Judged)] };
        }
        catch (InputException fault)
        {
            return run with { Error = fault.Message };
        }
        catch (SolveException fault)
        {
            return run with { Checks = [new(CheckNames.Solve, "", Verdict.Fail, fault.Message)] };
        }
        finally
        {
            if (options.Logs is null && Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private void RequireSense()
    {
        if (solver.Time is null && study.Problem.Exact.Any(field => field.Expr.DependsOn(Expr.Time)))
        {
            throw new InputException($"{study.Problem.Exact[0].Origin} depends on t, so the study needs domain.time = [t0, t1]");
        }
        if (norms.Contains(Norm.Energy))
        {
            throw new InputException("scheme.norms: an outside solver shows no operator, so it has no energy norm");
        }
    }

    private CheckResult Judged(string norm)
    {
        var samples = levels.ConvertAll(level => new ErrorSample(level.H, level.Errors[norm], level.Floors[norm]));
        var check = OrderJudge.Judge(samples, entry.Order!.Value).AsCheck(CheckNames.Order, norm);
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

    private void Solve(OutsideLevel level, string folder)
    {
        var result = new LevelResult { Cells = level.Cells, H = level.Step, Steps = level.Steps };
        var stem = Path.Combine(folder, Files.Slug(result.Name));
        var (output, logPath) = (stem + ".csv", stem + ".log");
        options.Progress?.Invoke(result.Name);
        Files.Write(logPath, "");
        Files.Changing(output, () => File.Delete(output));
        var (started, process) = (File.GetLastWriteTimeUtc(logPath), new ChildProcess(solver.Arguments(level, output), solver.Folder));
        var exit = process.Run(solver.Timeout, options.Cancellation);
        Files.Write(logPath, process.Log);
        try
        {
            var found = exit is null
                ? throw new SolveException(
                    $"the solver timed out after {solver.Timeout!.Value.TotalSeconds.Show()} s, and was ended with its child processes")
                : exit != 0 ? throw new SolveException($"the solver crashed with exit code {exit}")
                : !File.Exists(output)
                ? throw new SolveException("the solver's output is missing: it did not write the file given as {output}")
                : File.GetLastWriteTimeUtc(output) < started.AddSeconds(-5)
                ? throw new SolveException("the solver's output is stale: the file is older than this run")
                : new SolverOutput(output, study.Problem, solver, level, previous);
            levels.Add(found.Measured(result, norms));
            warnings.AddRange(found.Warnings.Concat(previous is null
                ? WeakProblem.Warnings(study.Problem, found.Points, solver.Time?.End ?? 0)
                : []).Except(warnings).ToList());
            previous = found;
        }
        catch (SolveException fault)
        {
            var tail = string.Join('\n', process.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .TakeLast(LogLinesShown).Select(line => "    " + line.Shortened(200)));
            throw new SolveException(
                $"On {result.Name} {fault.Message}{(fault.Message.EndsWith('?') ? "" : ".")} {(tail.Length > 0 ? $"The end of its log:\n{tail}" : "Its log is empty.")}");
        }
    }
}
