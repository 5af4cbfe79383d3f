using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

/// <summary>One <c>[[scheme]]</c> of a study: what to run, and what the study asks of it.</summary>
internal abstract record Entry(string Name)
{
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    public Demands Demands { get; init; } = new();

    public IReadOnlyList<PublishedValues> Published { get; init; } = [];

    /// <summary>How many earlier entries of the study have the same name and options.</summary>
    public int Repeat { get; init; }

    public virtual string Citation => "";

    public string Label
    {
        get
        {
            var label = string.Join(' ', [Name, .. Options.Select(option => $"{option.Key}={option.Value}")]);
            return Repeat > 0 ? $"{label} #{Repeat + 1}" : label;
        }
    }

    /// <summary>Refuses a problem that is ill-posed on the entry's domain.</summary>
    public abstract void RequireWellPosed(Problem problem);

    /// <summary>The claims on the coarsest level, with nothing solved.</summary>
    public abstract List<Claim> FirstClaims(Problem problem);

    /// <summary>What weakens the evidence before any level is run.</summary>
    public virtual IEnumerable<string> Warnings(Problem problem) => [];

    /// <summary>The door that gives its levels.</summary>
    public abstract IDoor Door(Job job, RunOptions options);

    public abstract IClaimant Claimant(Problem problem, RunOptions options);
}
