using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>The verdict on a difference that should be zero.</summary>
internal static class Tolerances
{
    public static Verdict Judge(this Precision precision, double difference)
    {
        if (difference <= precision.Resolution)
        {
            return Verdict.Pass;
        }
        return difference <= precision.Tolerance ? Verdict.Inconclusive : Verdict.Fail;
    }
}
