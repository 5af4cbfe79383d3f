using Mms.Harness.Results;

namespace Mms.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Inconclusive = 3;
    public const int Interrupted = 130;

    /// <summary>Where nothing was checked, nothing passed.</summary>
    public static int Of(IEnumerable<Verdict> verdicts) => verdicts.DefaultIfEmpty().Max() switch
    {
        Verdict.Pass => Success,
        Verdict.Fail => Failed,
        Verdict.Inconclusive => Inconclusive,
        _ => BadInput,
    };

    /// <summary>An empty shard is no fault: the merge sees to it that something was checked.</summary>
    public static int Of(ResultSet results) => results switch
    {
        { Interrupted: true } => Interrupted,
        _ when results.Runs.Any(run => run.Error is not null) => BadInput,
        { Shard: not null, Runs: [] } => Success,
        { IsEmpty: true } => BadInput,
        _ => Of([results.Verdict]),
    };
}
