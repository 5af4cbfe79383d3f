using Mms.Harness.Baselines;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

internal sealed record RunOptions
{
    /// <summary>The checks to make; null for all.</summary>
    public IReadOnlySet<string>? Checks { get; init; }

    public string? Baselines { get; init; }

    /// <summary>Where outside solvers' logs and output are kept; null to discard them.</summary>
    public string? Logs { get; init; }

    /// <summary>Whether to draw figures and to diagnose a lost order.</summary>
    public bool Explain { get; init; } = true;

    /// <summary>Another scheme's baselines to compare with.</summary>
    public Rival? Against { get; init; }

    /// <summary>Hears the name of each level as it starts.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Hears of each level that settling adds.</summary>
    public Action<string>? Announce { get; init; }

    public CancellationToken Cancellation { get; init; }

    public bool Shows(string check) =>
        Checks is null || Checks.Contains(check)
            || check is CheckNames.Solve or CheckNames.Baseline or CheckNames.Against;

    /// <summary>A baseline records every check, so with one all are made, whichever are shown.</summary>
    public bool Makes(string check) => Baselines is not null || Against is not null || Shows(check);

    public bool MakesMoreThan(string check) => CheckNames.OfClaims.Any(other => other != check && Makes(other));
}
