using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The verdict on a scheme or a solver that broke before it gave an answer.</summary>
internal static class Breakage
{
    public static CheckResult On(string level, Exception fault) =>
        new(CheckNames.Solve, "", VerdictOn(fault), $"On {level} {Cause(fault)}");

    /// <summary>A solve that broke within one check is that check's finding.</summary>
    public static Finding Within(SolveException fault) => new(VerdictOn(fault), fault.Message);

    public static string Cause(Exception fault) => fault switch
    {
        SolveException => fault.Message,
        OutOfMemoryException => "the process ran out of memory",
        _ => $"the scheme threw {fault.GetType().Name}{fault.Data[Operator.FaultPlace]}: {fault.Message}",
    };

    private static Verdict VerdictOn(Exception fault) =>
        fault is SolveException { IsUndecided: true } ? Verdict.Inconclusive : Verdict.Fail;
}
