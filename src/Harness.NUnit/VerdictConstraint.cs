using Mms.Harness.Running;
using NUnit.Framework;
using NUnit.Framework.Constraints;

namespace Mms.NUnit;

/// <summary>Succeeds on a pass, or where the claim does not apply. An inconclusive verdict fails, with what would settle it.</summary>
internal sealed class VerdictConstraint<T>(string description, Func<T, (Verdict Verdict, string Evidence)> judge) : Constraint
{
    public override string Description => description;

    public override ConstraintResult ApplyTo<TActual>(TActual actual)
    {
        var (verdict, evidence) = actual is T subject
            ? judge(subject)
            : throw new ArgumentException($"'{description}' applies to a {typeof(T).Name}, not to {actual?.GetType().Name ?? "null"}",
                nameof(actual));
        if (verdict == Verdict.NotApplicable)
        {
            TestContext.Out.WriteLine(evidence);
        }
        return new Result(this, verdict, evidence);
    }

    private sealed class Result(IConstraint constraint, Verdict verdict, string evidence)
        : ConstraintResult(constraint, verdict, verdict <= Verdict.Pass)
    {
        public override void WriteActualValueTo(MessageWriter writer) =>
            writer.Write(evidence.TrimEnd().Replace("\n", "\n    ", StringComparison.Ordinal));
    }
}
