namespace Mms.Harness.Plans;

/// <summary>One entry of one study: the unit that is run, sharded and kept in a baseline.</summary>
internal sealed record Job(Plan Plan, Entry Entry)
{
    public Problem Problem => Plan.Problem;

    public string Name => $"{Plan.Name}: {Entry.Label}";

    public string FileName => RunResult.FileNameOf(Plan.Name, Entry.Label);

    /// <summary>Its result before anything is run.</summary>
    public RunResult Blank => new()
    {
        Study = Plan.Name,
        Scheme = Entry.Name,
        Label = Entry.Label,
        Citation = Entry.Citation,
        Setup = Plan.Setup,
        Published = Entry.Published,
    };

    public Job With(Settling? settling) => this with { Plan = Plan with { Settling = settling } };
}
