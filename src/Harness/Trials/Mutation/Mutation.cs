using System.Diagnostics;
using Mms.Harness.Plans;
using Mms.Harness.Running;

namespace Mms.Harness.Trials;

/// <summary>A scheme with one planted fault, and the checks that notice it.</summary>
internal sealed record Mutant(
    string Study, string Scheme, string Label, string Fault, IReadOnlyList<string> CaughtBy, string? Advice);

/// <summary>Shows whether a study's checks would notice a fault.</summary>
internal static class Mutation
{
    private const string RefineTheGrid = "a study of time alone takes out the error in space: refine the grid too";

    /// <summary>Faults that change nothing, or that make the scheme refuse its input, are left out.</summary>
    public static List<Mutant> Of(Job job, Batch batch, Action<string>? announce = null)
    {
        if (job.Entry is not SchemeEntry entry)
        {
            throw new InputException($"{job.Entry.Label} is an outside solver, and faults cannot be planted in one");
        }
        var options = new RunOptions { Explain = false };
        var sound = Runner.Run(job, options with { Announce = announce });
        if (sound.Error is not null || !sound.Checks.Any(CanCatch))
        {
            throw new InputException(
                sound.Error ?? $"{entry.Label} passes no check as it is, so none could catch a fault");
        }

        // The mutants start on all the levels that the scheme itself needed, so that the two compare.
        while (entry.Refinement.Levels.Count < sound.Levels.Count)
        {
            entry = entry with { Refinement = entry.Refinement.WithFinerLevel() };
        }
        var plan = job.Plan;
        var effect = new FaultEffect(plan, entry);
        Mutant? Planted(Fault fault)
        {
            if (!effect.IsChangedBy(fault)
                || Runner.Run(new(plan, fault.PlantIn(entry)), options, FirstFailure) is not { Error: null } faulty)
            {
                return null;
            }
            var caughtBy = sound.Checks.Where(check => Catches(check, faulty))
                .Select(check => check.Name)
                .Distinct()
                .ToList();
            var advice = entry.Refinement.RefinesTimeAlone && fault.Slip is null ? RefineTheGrid : fault.Advice;
            return new(plan.Name, entry.Name, entry.Label, fault.Name, caughtBy, caughtBy.Count == 0 ? advice : null);
        }

        return [.. batch.Run(Faults.All, _ => plan.AmpleMemory(entry.Refinement), Planted, default)
            .OfType<Mutant>()];
    }

    // One failure is answer enough for a planted fault, so settling ends there.
    private static RunResult FirstFailure(IEnumerable<RunResult> settled)
    {
        RunResult? last = null;
        foreach (var run in settled)
        {
            last = run;
            if (run.Verdict == Verdict.Fail)
            {
                break;
            }
        }
        return last ?? throw new UnreachableException();
    }

    private static bool CanCatch(CheckResult sound) => sound.Verdict is Verdict.Pass or Verdict.Inconclusive;

    // A check that passed catches a fault by no longer passing. One that was open must fail, or the solve must.
    private static bool Catches(CheckResult sound, RunResult faulty)
    {
        var verdict = faulty.Checks.FirstOrDefault(check => check.Title == sound.Title)?.Verdict;
        return sound.Verdict switch
        {
            Verdict.Pass => verdict != Verdict.Pass,
            Verdict.Inconclusive => verdict is Verdict.Fail or null,
            _ => false,
        };
    }
}
