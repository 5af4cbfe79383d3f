using Mms.Harness.Plans;
using Mms.Harness.Results;
using Mms.Harness.Running;
using NUnit.Framework;

namespace Mms.NUnit;

/// <summary>
/// One claim of one scheme in one study, as a test case. The study runs once, when the first of its cases needs it.
/// </summary>
public sealed class StatedClaim
{
    // Some faults belong to no claim: bad input, a crash, a claim that only finer levels make.
    private const string WholeRun = "runs";

    private readonly Lazy<RunResult> run;
    private readonly IReadOnlyList<string> siblings;
    private readonly string owner;
    private readonly string title;

    private StatedClaim(Lazy<RunResult> run, IReadOnlyList<string> siblings, string owner, string title)
    {
        this.run = run;
        this.siblings = siblings;
        this.owner = owner;
        this.title = title;
    }

    /// <summary>The whole run that the claim is part of.</summary>
    public RunResult Run => run.Value;

    /// <summary>The checks that this case answers for.</summary>
    internal IEnumerable<CheckResult> Checks =>
        Run.Checks.Where(check => IsWholeRun ? !siblings.Contains(check.Title) : check.Title == title);

    internal bool IsWholeRun => title == WholeRun;

    /// <summary>
    /// A case for each claim of each scheme, and one for each baseline if <paramref name="baselines"/> names their
    /// folder.
    /// </summary>
    public static IEnumerable<TestCaseData> Of(Study study, string? baselines = null) => study.Plan.Jobs
        .SelectMany(job => ClaimsOf(job, baselines))
        .Select(claim => new TestCaseData(claim).SetArgDisplayNames($"\"{claim}\""));

    /// <summary>The same for the standard battery: problems and grids of the harness's choosing.</summary>
    public static IEnumerable<TestCaseData> Of(IScheme scheme, string? baselines = null) =>
        OfAll(Study.Battery(scheme), baselines);

    /// <summary>The same for several studies, such as a battery that is steered.</summary>
    public static IEnumerable<TestCaseData> OfAll(IEnumerable<Study> studies, string? baselines = null) =>
        studies.SelectMany(study => Of(study, baselines));

    /// <summary>The study, the scheme and the claim.</summary>
    public override string ToString() => $"{owner}: {title}";

    private static IEnumerable<StatedClaim> ClaimsOf(Job job, string? baselines)
    {
        var options = new RunOptions
        {
            Baselines = baselines,
            Announce = step => TestContext.Progress.WriteLine($"{job.Name}, {step}"),
        };
        var run = new Lazy<RunResult>(() => Runner.Run(job, options));
        List<string> titles = [WholeRun, .. TitlesOf(job)];
        if (baselines is not null)
        {
            titles.Add(CheckNames.Baseline);
        }
        return titles.Select(title => new StatedClaim(run, titles, job.Name, title));
    }

    private static IEnumerable<string> TitlesOf(Job job)
    {
        try
        {
            return [.. job.Entry.FirstClaims(job.Problem).Select(claim => claim.Title).Distinct()];
        }
        catch (Exception)
        {
            // The run meets the same fault, and its own case reports it.
            return [];
        }
    }
}
