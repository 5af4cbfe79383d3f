using static System.FormattableString;

namespace Mms.Tests;

/// <summary>A right scheme never fails, and one that passes a whole order passes every lower claim.</summary>
public class ARightSchemeNeverFails : LawTests
{
    private protected override IEnumerable<string> Breaches(bool isSlipped) => OfTables(isSlipped).Concat(OfRuns());

    private IEnumerable<string> OfRuns()
    {
        foreach (var scenario in Scenario.Many(7000, 100))
        {
            var run = Run(JobOf(scenario));
            var failures = run.Checks.Where(check => check.Verdict == Verdict.Fail).Select(check => check.Message);
            foreach (var message in failures.Append(run.Error).OfType<string>())
            {
                yield return $"{scenario}: {message}";
            }
            var first = Orders(run).FirstOrDefault();
            if (first is { Verdict: Verdict.Pass, Claimed: { } whole } && double.IsInteger(whole))
            {
                var lower = Math.Round(whole * (0.05 + 0.94 * new Random(scenario.Seed).NextDouble()), 2);
                var order = Orders(Run(JobOf(scenario with { Keys = Invariant($"order = {lower}") }))).First();
                if (order.Verdict != Verdict.Pass)
                {
                    yield return $"{scenario}: it passes {whole}, and not {lower}: {order.Message}";
                }
            }
        }
    }

    private static IEnumerable<string> OfTables(bool isSlipped)
    {
        var random = new Random(7);
        for (var trial = 0; trial < 3000; trial++)
        {
            var whole = random.Next(1, 7);
            var next = 6 * random.NextDouble() - 3;
            var ratio = random.Pick(1.5, 2, 3);
            var samples = Enumerable.Range(0, random.Next(3, 7)).Select(level => 0.1 / Math.Pow(ratio, level))
                .Select(h => new ErrorSample(h, Math.Pow(h, whole) * (1 + next * h), Floor: 0))
                .ToList();
            var lower = whole * random.NextDouble();

            // As in release 0.2.0, the rules alone read each claim.
            bool Passes(double claimed) => isSlipped
                ? OrderRules.Read(samples, claimed).Bearing == Bearing.Supports
                : Judged.Order(samples, claimed).Verdict == Verdict.Pass;

            if (Judged.Order(samples, whole).Verdict == Verdict.Fail || (Passes(whole) && !Passes(lower)))
            {
                yield return $"h^{whole} (1 + {next} h), against {lower}: {Judged.Order(samples, lower).Message}";
            }
        }
    }
}
