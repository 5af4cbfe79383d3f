using System.Diagnostics;
using Mms.Harness.Explaining;
using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Pictures;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>
/// The one road from levels to verdicts, whatever the door: first the levels that the study states, then those that
/// settling adds.
/// </summary>
internal sealed class LevelLoop : IDisposable
{
    private const string NothingChecked =
        "nothing was checked: the scheme makes no claim here; give one with 'order' or 'require'";

    private readonly Job job;
    private readonly RunOptions options;
    private readonly IDoor door;
    private readonly IClaimant claimant;
    private readonly int statedLevels;
    private readonly Evidence evidence = new();
    private readonly Illustrator illustrator = new();
    private TimeSpan lastLevelTime;

    public LevelLoop(Job job, RunOptions options)
    {
        this.job = job;
        this.options = options;
        claimant = job.Entry.Claimant(job.Problem, options);
        door = job.Entry.Door(job, options);
        statedLevels = door.Ladder.Rungs.Count;
    }

    public IReadOnlyList<Measurement> Levels => evidence.Levels;

    private string NextName => door.Ladder.Rungs[Math.Min(Levels.Count, door.Ladder.Rungs.Count - 1)].Name;

    /// <summary>The result on the stated levels. Whatever the scheme or the solver throws is passed on.</summary>
    public RunResult Stated()
    {
        while (Levels.Count < statedLevels)
        {
            options.Progress?.Invoke(NextName);
            ExamineNext(options.Cancellation);
        }
        return Concluded();
    }

    /// <summary>The result of a run in which <see cref="Stated"/> threw.</summary>
    public RunResult Broken(Exception fault) => fault switch
    {
        InputException =>
            Gathered() with { Error = Levels.Count > 0 ? $"{fault.Message} (on {NextName})" : fault.Message },
        OutOfMemoryException =>
            Gathered() with { Error = $"grid.cells: the level of {NextName} is past this process's memory limit" },
        _ => Gathered() with
        {
            Checks = job.Entry.Demands.Expectations.Apply([Breakage.On(NextName, fault), .. evidence.Refuted()]),
        },
    };

    /// <summary>
    /// The run, and then the result after each level that is added while a verdict is inconclusive and finer levels can
    /// help. The next level is solved only when it is asked for.
    /// </summary>
    public IEnumerable<RunResult> Settling(RunResult run, Settling budget)
    {
        var clock = Stopwatch.StartNew();
        yield return run;
        while (run.Checks.Where(IsOpen).ToList() is [_, ..] and var open)
        {
            if (AddLevel(budget, budget.Time - clock.Elapsed, open) is { } obstacle)
            {
                var note = $"Settling stopped: {obstacle}.";
                CheckResult Noted(CheckResult check) => IsOpen(check) ? check.Adding(note) : check;
                yield return run with { Checks = [.. run.Checks.Select(Noted)] };
                yield break;
            }
            yield return run = Concluded();
        }
    }

    /// <summary>The run with its figures, and with words on why its orders fall short.</summary>
    public RunResult Explained(RunResult run)
    {
        var explainers = Explainers.For(job, door.Ladder, evidence.Claims, makesTrials: options.Explain);
        return run with { Checks = explainers.Explain(run.Checks, Levels), Figures = illustrator.Figures() };
    }

    public void Dispose() => door.Dispose();

    private bool IsOpen(CheckResult check) =>
        check is { Verdict: Verdict.Inconclusive, NeedsFinerLevels: true } && options.Shows(check.Name);

    private void ExamineNext(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var clock = Stopwatch.StartNew();
        var level = door.Open(Levels.Count, cancellation);
        var meter = new ErrorMeter(level);
        var claims = claimant.On(level).FindAll(claim => options.Makes(claim.Check));
        void Mark(Finding finding)
        {
            if (options.Explain && level.Scheme is { } scheme)
            {
                illustrator.AddMarks(scheme, finding);
            }
        }
        evidence.Add(meter, claims, Mark);
        if (options.Explain)
        {
            illustrator.Add(meter);
        }
        lastLevelTime = clock.Elapsed;
    }

    /// <summary>Null once the level is examined; else what stood in its way.</summary>
    private string? AddLevel(Settling budget, TimeSpan timeLeft, List<CheckResult> open)
    {
        var timeBudget = $"the time budget of {budget.Time.TotalSeconds.Show()} s";
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        try
        {
            var bytes = door.AddFiner();
            if (bytes > budget.Bytes)
            {
                return $"{NextName} would need about {(bytes / 1e9).Show("G2")} GB, "
                    + $"past the memory budget of {(budget.Bytes / 1e9).Show("G2")} GB";
            }
            var growth = door.Ladder.Rungs[^1].Work / door.Ladder.Rungs[^2].Work;
            if (growth * lastLevelTime > timeLeft)
            {
                return $"{NextName} would not end within {timeBudget}";
            }
            var titles = open.Select(check => check.Title).Listed();
            options.Announce?.Invoke($"settling {titles} on {NextName}; {timeLeft.TotalSeconds.Show("F0")} s are left");
            deadline.CancelAfter(timeLeft);
            ExamineNext(deadline.Token);
            return null;
        }
        catch (Exception fault) when (!options.Cancellation.IsCancellationRequested)
        {
            // The study did not ask for this level, so a fault here refutes none of its claims.
            return fault switch
            {
                OperationCanceledException => $"{NextName} did not end within {timeBudget}",
                InputException => fault.Message,
                _ => $"on {NextName} {Breakage.Cause(fault).TrimEnd('.')}",
            };
        }
    }

    private RunResult Gathered()
    {
        var lostDigits = Levels.SelectMany(level => level.Errors.Fields)
            .Select(field => field.LostDigits)
            .OfType<string>();
        var ofTheStudy = Levels.Count > 0 ? job.Plan.Notes.Concat(job.Entry.Warnings(job.Problem)) : [];
        return job.Blank with
        {
            Levels = [.. Levels.Select((level, i) => level.AsResult() with { Added = i < statedLevels ? null : true })],
            Warnings = [.. ofTheStudy.Concat(door.Warnings).Concat(lostDigits).Distinct()],
        };
    }

    private RunResult Concluded()
    {
        var (checks, measurements) = evidence.Lines();
        return Gathered() with
        {
            Checks = job.Entry.Demands.Expectations.Apply(checks),
            Measurements = measurements,
            Error = options.Checks is null && checks.TrueForAll(check => check.IsUntested) ? NothingChecked : null,
        };
    }
}
