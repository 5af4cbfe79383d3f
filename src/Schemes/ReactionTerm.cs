namespace Mms.Schemes;

/// <summary>The term c y of a scheme. With no reaction in the problem it adds no entry to any row.</summary>
internal readonly struct ReactionTerm(ConvectionDiffusion problem)
{
    /// <summary>The name of its operator.</summary>
    public const string Name = "c";

    public bool IsPresent => problem.Features.HasFlag(Features.Reaction);

    /// <summary>Adds c y at the row's own node.</summary>
    public void AddAt(Row row, in Node node)
    {
        if (IsPresent)
        {
            row.Add(node.Index, problem.Reaction(node.Point));
        }
    }

    /// <summary>Multiplication by c at the nodes.</summary>
    public Operator AtNodes(Space nodes)
    {
        var c = problem.Reaction;
        return Operator.Diagonal(nodes, node => c(nodes.PointOf(node)));
    }

    /// <summary>The claim that L is the sum of these operators, and of c if there is a reaction.</summary>
    public Claim Splitting(params string[] others) => Claim.Identity("L", IsPresent ? [.. others, Name] : others);
}
