using System.Text.RegularExpressions;

namespace Mms.Tests;

/// <summary>Advice is followed. It must do what it says, and never lead to a false pass.</summary>
public class AdviceIsTrue : LawTests
{
    private protected override IEnumerable<string> Breaches(bool isSlipped) =>
        [.. OnSteps(), .. OnAFixedStep(), .. OnFinerLevels(), .. OnTables(isSlipped)];

    // "That grid needs N steps or more."
    private IEnumerable<string> OnSteps()
    {
        foreach (var drawn in Scenario.Many(6000, 12))
        {
            var stepper = new Random(drawn.Seed).Pick("explicit-euler", "heun", "rk4");
            var scenario = drawn with { Dimension = 1, Steps = Steps.Joint, Stepper = stepper, Velocity = "1" };
            RunResult With(int[] steps) => Run(Changed(JobOf(scenario), entry => entry with
            {
                Refinement = entry.Refinement.On(Ladder.On(entry.Refinement.Box, [4, 8, 16]).WithSteps(steps)),
            }));

            var advice = Regex.Match(Orders(With([8, 16, 32])).First().Message, @"on 16 cells.* needs (\d+) steps");
            var steps = int.Parse(advice.Groups[1].Value);
            var followed = With([steps, steps, steps]);
            if (!(followed.Levels[^1].Errors["l2"] < 0.1 * scenario.Size))
            {
                yield return $"{scenario}: {steps} steps are not stable";
            }
        }
    }

    // "Raise it, or refine both, to settle it."
    private IEnumerable<string> OnAFixedStep()
    {
        foreach (var drawn in Scenario.Many(6100, 16))
        {
            var scenario = drawn with { Dimension = 1, Steps = Steps.Held, Stepper = "implicit-euler", Velocity = "1" };
            var isRight = drawn.Seed % 2 == 0;
            Job Planted(Scenario one) => isRight ? JobOf(one) : Faulty(JobOf(one), "operator-factor");

            if (Orders(Run(Planted(scenario))).First().Message.Contains("efine both"))
            {
                var followed = Orders(Run(Planted(scenario with { Steps = Steps.Squared }))).First();
                var wrongVerdict = isRight ? Verdict.Fail : Verdict.Pass;
                if (followed.Message.Contains("is fixed") || followed.Verdict == wrongVerdict)
                {
                    yield return $"{scenario}: {followed.Message}";
                }
            }
        }
    }

    // "Finer levels would settle it."
    private IEnumerable<string> OnFinerLevels()
    {
        foreach (var drawn in Scenario.Many(6200, 30))
        {
            var scenario = drawn with { Dimension = 1, Steps = Steps.None, Velocity = "14", Reaction = 2 };
            var isRight = drawn.Seed % 2 == 0;
            var job = isRight ? JobOf(scenario) : Faulty(JobOf(scenario), "source-half-cell-off");
            if (!Orders(Run(job)).First().NeedsFinerLevels)
            {
                continue;
            }
            var followed = Orders(Run(job.With(Settling.Within(seconds: 60, gigabytes: 0.01)))).First();
            if (followed.Verdict != (isRight ? Verdict.Pass : Verdict.Fail))
            {
                yield return $"{scenario}: {followed.Message}";
            }
        }
    }

    // "Leave out the finest levels", of errors in which a fault of a lower order takes over.
    private static IEnumerable<string> OnTables(bool isSlipped)
    {
        var judge = isSlipped ? new OrderJudge(new LeaveThemOut()) : OrderJudge.OfNumbers;
        var random = new Random(6);
        for (var trial = 0; trial < 200; trial++)
        {
            var claimed = random.Pick(4, 6);
            var fault = Math.Pow(10, -2 - random.NextDouble());
            var samples = Enumerable.Range(0, 7).Select(level => Math.Pow(0.5, level))
                .Select(h => new ErrorSample(h, 1e-2 * (Math.Pow(h, claimed) + fault * Math.Pow(h, claimed - 2))))
                .ToList();
            var message = judge.Judge(new(samples, claimed)).Message;
            if (message.Contains("leave out the finest")
                && judge.Judge(new(samples[..3], claimed)).Verdict == Verdict.Pass)
            {
                yield return message;
            }
        }
    }

    /// <summary>As in release 0.2.0, small errors are put down to rounding, though they still fall.</summary>
    private sealed class LeaveThemOut : IDoubt
    {
        public Excuse Of(OrderEvidence evidence, OrderReading reading) =>
            evidence.Samples[^1].Error < UnknownFloor.InDouble(evidence.Samples)
                ? new("Give the floor, or leave out the finest levels, to settle it.", FinerLevelsHelp: false)
                : null;
    }
}
