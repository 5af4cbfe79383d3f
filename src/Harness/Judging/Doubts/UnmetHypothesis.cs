namespace Mms.Harness.Judging;

/// <summary>
/// Before the asymptotic range a right scheme can show any order, so levels that miss the hypothesis cannot refute.
/// </summary>
internal sealed class UnmetHypothesis : IDoubt
{
    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        var judged = evidence.Levels.Zip(evidence.Unmet).TakeLast(OrderRules.FewestLevels);
        if (judged.LastOrDefault(level => level.Second is not null) is not ({ } early, { } needs))
        {
            return null;
        }
        return new(
            $"On {early.Rung.Name} the claim {needs}, so these levels cannot refute it; "
                + "three levels that meet this would settle it, as would finer ones that show the order.",
            FinerLevelsHelp: true);
    }
}
