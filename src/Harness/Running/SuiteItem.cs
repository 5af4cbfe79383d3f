using Mms.Harness.Plans;

namespace Mms.Harness.Running;

/// <summary>One piece of a suite: a job, or a study file that cannot be run.</summary>
internal abstract record SuiteItem
{
    private SuiteItem()
    {
    }

    public sealed record Runnable(Job Job) : SuiteItem;

    public sealed record Refused(string File, string Cause) : SuiteItem;
}
