namespace Mms.Schemes;

/// <summary>Where a row is taken: σ of the way to an x-neighbour, and τ of the way to a y-neighbour.</summary>
internal readonly record struct ShiftedPoint(Point Point, int XNeighbour, double Sigma, int YNeighbour, double Tau)
{
    /// <summary>Adds c y at the point, with y interpolated by the shares of the neighbours' Λ.</summary>
    public void AddReaction(Row row, int node, Poisson problem)
    {
        if (!new ReactionTerm(problem).IsPresent)
        {
            return;
        }
        var c = problem.Reaction(Point);
        row.Add(node, c * (1 - Sigma - Tau));
        row.Add(XNeighbour, c * Sigma);
        row.Add(YNeighbour, c * Tau);
    }
}
