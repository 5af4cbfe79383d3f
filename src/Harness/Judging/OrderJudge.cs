using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Makes the verdict on an order. The rules read the numbers, and each doubt may keep them from deciding.
/// </summary>
internal sealed class OrderJudge(params IDoubt[] doubts)
{
    // The rules pass no order that is this many times the last one observed, with one added.
    private const double BeyondReach = 2;

    // No method is claimed to have a higher order, and the search for a whole one must end.
    private const int HighestOrder = 100;

    /// <summary>For a run, through any door. A doubt that finds none of its evidence there is silent.</summary>
    public static OrderJudge OfRuns { get; } = new(
        new UnmetHypothesis(),
        new UnresolvedProblem(),
        new UnresolvedGrowth(),
        new RoughGrid(),
        new HeldStep(),
        new UnpromisedNorm(),
        new SolversRounding(),
        new UndeclaredConstant(),
        new JumpInTheEnergy(),
        new WildErrors(),
        new NoFall());

    /// <summary>For errors that come as bare numbers.</summary>
    public static OrderJudge OfNumbers { get; } = new(new UnknownFloor(), new NoFall());

    public OrderJudgement Judge(OrderEvidence evidence)
    {
        var reading = UnstableStep.Review(Read(evidence), evidence);
        var isExplained = reading.Bearing != Bearing.Supports && UnstableStep.Explains(evidence);
        var heard = isExplained ? [] : doubts.Where(doubt => doubt.AppliesTo(reading));
        var excuses = heard.Select(doubt => doubt.Of(evidence, reading)).OfType<Excuse>().ToList();
        var verdict = (reading.Bearing, excuses) switch
        {
            (Bearing.Supports, []) => Verdict.Pass,
            (Bearing.Refutes, []) => Verdict.Fail,
            _ => evidence.IsUnpromisedInTime ? Verdict.NotApplicable : Verdict.Inconclusive,
        };
        var trend = excuses.Select(excuse => excuse.Trend).FirstOrDefault(own => own is not null) ?? reading.Trend;
        var message = excuses is [] ? reading.Message : Excused(reading, excuses);
        var canRefine = trend != Trend.RoundOff && evidence.Samples is not [.., { IsRoundOff: true }];
        return new(verdict, trend, message)
        {
            Claimed = evidence.Claimed,
            Orders = [.. evidence.Samples.Zip(evidence.Samples.Skip(1), ErrorSample.Order)],
            Last = reading.Last,
            Fitted = reading.Fitted,
            IsExcused = excuses is not [],
            NeedsFinerLevels = verdict == Verdict.Inconclusive && canRefine && excuses.All(one => one.FinerLevelsHelp),
        };
    }

    /// <summary>
    /// Errors that pass a whole order pass every lower claim. A fractional order implies nothing: orders on their way
    /// from one whole power to the next stand near each fraction for a while.
    /// </summary>
    private static OrderReading Read(OrderEvidence evidence)
    {
        var reading = evidence.Read(evidence.Claimed);
        if (reading is { Bearing: Bearing.Supports } or { Last: null })
        {
            return reading;
        }
        var highest = Math.Min(BeyondReach * (reading.Last.Value + 1), HighestOrder);
        for (var whole = Math.Floor(evidence.Claimed) + 1; whole <= highest; whole++)
        {
            if (evidence.Read(whole) is { Bearing: Bearing.Supports } higher)
            {
                var words = $"The errors pass order {whole.Show()}, and so the claim of {evidence.Claimed.Show()}.";
                return higher with { Words = $"{words} {higher.Words}" };
            }
        }
        return reading;
    }

    // The rules' own remedy knows nothing of the doubts, and may not be true in their light.
    private static string Excused(OrderReading reading, List<Excuse> excuses)
    {
        var reasons = excuses.Select(excuse => excuse.Words);
        var standsAlone = excuses.Exists(excuse => excuse.StandsAlone);
        return string.Join(' ', standsAlone ? reasons : reasons.Prepend(reading.Words));
    }
}
