namespace Mms.Harness.Judging;

/// <summary>
/// Stiffness takes more of a stepper's order in the max norm than in l2. So in a norm that the stepper does not
/// promise, a lost order is the scheme's only if the error in time is too small to be its cause.
/// </summary>
internal sealed class UnpromisedNorm : IDoubt
{
    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence is not { IsUnpromisedInTime: true, ErrorName: { } name, Levels: [.., var finest] })
        {
            return null;
        }
        bool IsOfSpace() => finest.Steps?.InTimeAlone(name, finest.Rung.Steps ?? 1) is { } inTime
            && inTime.Error < HeldStep.LeastShare * evidence.Samples[^1].Error;

        return reading.Bearing == Bearing.Refutes && IsOfSpace() ? null : new(
            $"The stepper promises no order in {name}, so here the claim need not hold. "
                + "A study that names the norm in 'norms', or a steady one, insists on it.",
            FinerLevelsHelp: false);
    }
}
