namespace Mms.Schemes;

// What the paper states, and what is left of it with flux sides and a reaction.
public sealed partial class VoronoiScheme
{
    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        double PerturbedVelocity(int node, in Link link) => Perturbed(problem, grid, node, link).B;
        var flow = new EdgeFlow(problem, grid, regularizer);
        var sinks = new CellSinks(problem, grid, PerturbedVelocity);
        Claim[] theorems =
        [
            .. IsDirichletAllRound(problem)
                ? DirichletBounds(problem, grid, flow, sinks, PerturbedVelocity)
                : FluxSideBounds(problem, grid, sinks),
            .. regularizer.Monotonicity(problem, flow.Peclet).Select(sinks.OnceDominant),
        ];
        return
        [
            .. Accuracy(problem, grid, flow, sinks),
            .. DiffusionIdentities(problem),
            .. ConvectionIdentities(problem),
            .. OnDelaunayMesh(grid, theorems),
        ];
    }

    private IEnumerable<Claim> Accuracy(ConvectionDiffusion problem, VoronoiGrid grid, EdgeFlow flow, CellSinks sinks)
    {
        var order = flow.Peclet.OnceResolved(Claim.Order(flow.HasJoints ? 1 : regularizer.OrderFor(problem)));
        var delta = IsDirichletAllRound(problem) ? flow.Delta : 0;
        yield return new ReactionRange(problem, grid).Order(order, flow.LongestEdge, delta, flow.Kappa)
            .Provided(!sinks.HasNegativeAlpha || !problem.IsSteady, "α ≥ 0")
            .OnceAcross(grid.Bounds, flow.LongestEdge);
        if (KeepsConstants(problem))
        {
            var keepsLinearFunctions = !problem.HasVelocity && flow.CellsClose;
            yield return keepsLinearFunctions
                ? Claim.PolynomialExactness(1).From("Lemma, linear functions")
                : Claim.PolynomialExactness(0);
        }
    }

    private static Claim[] DiffusionIdentities(ConvectionDiffusion problem) =>
    [
        Claim.SelfAdjoint(problem.HasVelocity ? "D" : "L").From("Theorem 1, (25)"),
        Claim.Conservation(problem.IsConservationLaw() ? "L" : "D"),
    ];

    private static IEnumerable<Claim> ConvectionIdentities(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity)
        {
            yield break;
        }
        yield return Claim.NegativeAdjoint("C1", "C2").From("Theorem 2, (39)");
        yield return Claim.SkewAdjoint("C0").From("Theorem 2, (41)");
        yield return Claim.Identity("C2", "C1", "div v").From("(43)");
        yield return Claim.Identity("C0", "C1", "½ div v").From("(45)");
        yield return Claim.Identity("C2", "C0", "½ div v").From("(45)");
        yield return Claim.Conservation("C2").From("(37)");
        if (problem.HasStreamFunction)
        {
            yield return Claim.Identity("C2", "C1").From("(28), (43)");
        }
    }

    private static Claim[] DirichletBounds(
        ConvectionDiffusion problem, VoronoiGrid grid, EdgeFlow flow, CellSinks sinks, FaceVelocity perturbed)
    {
        var central = CentralConvection(problem, grid);
        return
        [
            Claim.PositiveDefinite("D", atLeast: flow.Delta).From("Theorem 1, (25)"),
            .. FriedrichsLemma.Claims(grid, flow.M0),
            central.Energy(problem.Form).From("Theorem 2, (46)"),
            central.Subordination(problem.Form, flow.Kappa, flow.M0).From("Theorem 2, (50)"),
            new LinkConvection(problem, grid, perturbed).APrioriBound(problem.Form, flow.Delta + sinks.LeastReaction),
        ];
    }

    // M0 is lost, and with it every bound that rests on the Friedrichs lemma.
    private static Claim[] FluxSideBounds(ConvectionDiffusion problem, VoronoiGrid grid, CellSinks sinks) =>
    [
        Claim.PositiveDefinite("D").Provided(!sinks.HasNegativeAlpha, "α ≥ 0"),
        CentralConvection(problem, grid).Energy(problem.Form)
            .Provided(!sinks.IsCrossed, "a flow that crosses no Neumann or Robin side"),
    ];

    private static IEnumerable<Claim> OnDelaunayMesh(VoronoiGrid grid, Claim[] theorems) =>
        theorems.Select(claim => claim.Provided(IsDelaunay(grid), $"a Delaunay mesh, and {grid.NegativeFaces}"));

    // A constant velocity, once perturbed edge by edge, has a divergence, which only C1 does not see.
    private bool KeepsConstants(ConvectionDiffusion problem)
    {
        var keepsVelocity = perturbation == Perturbation.Diffusion || regularizer == Regularizer.Central;
        return keepsVelocity || !problem.HasVelocity || problem.Form == ConvectionForm.Nondivergent;
    }
}
