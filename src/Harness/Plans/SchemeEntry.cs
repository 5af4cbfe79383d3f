namespace Mms.Harness.Plans;

/// <summary>A scheme in C#, with the grids that it is driven through.</summary>
internal sealed record SchemeEntry(string Name, IScheme Scheme, Refinement Refinement) : Entry(Name)
{
    /// <summary>Alters the scheme before it runs, to plant a fault.</summary>
    public Func<BoundScheme, BoundScheme> Alter { get; init; } = scheme => scheme;

    public override string Citation => Scheme.Citation;

    public BoundScheme Bind(Problem problem) => Alter(BoundScheme.Of(Scheme, problem, Refinement.GridType));

    public override List<Claim> FirstClaims(Problem problem)
    {
        var stated = Bind(problem).Claims(problem, Refinement.GridAt(0));
        return Demands.Amend(stated, problem).FindAll(claim => !claim.IsObservation);
    }
}
