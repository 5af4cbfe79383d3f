using NUnit.Framework;
using NUnit.Framework.Constraints;

namespace Mms.NUnit;

/// <summary>
/// Succeeds on a pass, or where the claim does not apply. An inconclusive verdict fails, with what would settle it.
/// </summary>
internal sealed class VerdictConstraint<T>(string description, Func<T, Ruling> judge) : Constraint
{
    public override string Description => description;

    public override ConstraintResult ApplyTo<TActual>(TActual actual)
    {
        if (actual is not T subject)
        {
            var given = actual?.GetType().Name ?? "null";
            var message = $"'{description}' applies to a {typeof(T).Name}, not to {given}";
            throw new ArgumentException(message, nameof(actual));
        }
        var ruling = judge(subject);
        if (ruling.Verdict == Verdict.NotApplicable)
        {
            TestContext.Out.WriteLine(ruling.Evidence);
        }
        return new Result(this, ruling);
    }

    private sealed class Result(IConstraint constraint, Ruling ruling)
        : ConstraintResult(constraint, ruling.Verdict, ruling.Verdict is Verdict.Pass or Verdict.NotApplicable)
    {
        public override void WriteActualValueTo(MessageWriter writer) =>
            writer.Write(ruling.Evidence.TrimEnd().Replace("\n", "\n    ", StringComparison.Ordinal));
    }
}
