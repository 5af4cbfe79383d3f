namespace Mms.Schemes;

/// <summary>The lemma ‖y‖² ≤ M0 (Λ y, y), and its proof by the solution of Λ w = 1.</summary>
internal static class FriedrichsLemma
{
    private const string Laplacian = "Λ";
    private const string SharperBound = "I/max w";

    // w costs a factorization of its own, so it stops where measured constants do.
    private const int MostUnknowns = 10_000;

    /// <summary>The system with Λ and I/max w. Neither is built until a check asks for it.</summary>
    public static Discretization NameOperators(Discretization system, VoronoiGrid grid)
    {
        var withLaplacian = system.WithOperator(Laplacian, () => grid.Diffusion(_ => 1)); // (18)
        return withLaplacian.WithOperator(SharperBound, () =>
        {
            var w = withLaplacian[Laplacian].Solve(Ones(grid.Nodes.Count)); // (21)
            var bound = 1 / w.Max();
            return Operator.Diagonal(grid.Nodes, _ => bound);
        });
    }

    public static Claim[] Claims(VoronoiGrid grid, double m0) =>
    [
        Claim.PositiveDefinite(Laplacian, atLeast: 1 / m0).From("Lemma, (17)"),
        Claim.Inequality(Laplacian, SharperBound, atLeast: 1).Observed().From("Lemma, (20), (21)"),
        Claim.AtMost("max w", m0, GreatestW)
            .Provided(grid.Nodes.Count <= MostUnknowns, $"at most {MostUnknowns} unknowns, to spare a second solve")
            .Observed()
            .From("Lemma, the majorant"),
    ];

    private static double GreatestW(LevelView level) => 1 / level[SharperBound].Apply(Ones(level.Space.Total))[0];

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
}
