namespace Mms.Schemes;

/// <summary>
/// The balance method on a Delaunay mesh with Voronoi volumes. With <see cref="Regularizer.Central"/> it is the
/// paper's scheme.
/// </summary>
/// <param name="regularizer">The function R(θ), with θ = b d/(2k) on each edge.</param>
/// <param name="perturbation">The coefficient that it changes.</param>
public sealed class VoronoiScheme(Regularizer regularizer, Perturbation perturbation = Perturbation.Diffusion)
    : IScheme<ConvectionDiffusion, VoronoiGrid>
{
    /// <inheritdoc/>
    public string Name => $"voronoi/{regularizer.Name}";

    /// <inheritdoc/>
    public string Citation =>
        "P. N. Vabishchevich and A. A. Samarskii, "
        + "on schemes for convection and diffusion on Delaunay meshes with Voronoi volumes (2000)";

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var velocity = VelocityOn(grid, problem);
        var system = grid.Assemble((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                var (k, b) = Perturbed(problem, grid, link, velocity(node.Index, link));
                row.Flux(link, k / link.Length); // (15)
                LinkConvection.AddFlux(row, link, b, problem.Form); // (37), (38), (40)
            }
            row.Source = problem.Source(node.Point);
        });
        system = system.WithOperator("D", () => grid.Diffusion(link => problem.Diffusion(link.Midpoint)));
        if (IsDelaunay(grid))
        {
            system = system.WithEnergy("D");
        }
        system = FriedrichsLemma.NameOperators(system, grid);
        return new LinkConvection(grid, velocity).NameOperators(system);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var flow = new EdgeFlow(problem, grid, VelocityOn(grid, problem), regularizer);
        Claim[] theorems =
        [
            Claim.PositiveDefinite("D", atLeast: flow.Delta).From("Theorem 1, (25)"),
            .. FriedrichsLemma.Claims(grid, flow.M0),
            .. ConvectionBounds(problem, grid, flow),
            .. regularizer.Monotonicity(problem, flow.Peclet),
        ];
        return
        [
            .. Accuracy(problem, flow),
            .. DiffusionIdentities(problem),
            .. ConvectionIdentities(problem),
            .. OnDelaunayMesh(grid, theorems),
        ];
    }

    private IEnumerable<Claim> Accuracy(ConvectionDiffusion problem, EdgeFlow flow)
    {
        yield return flow.Peclet.OnceResolved(Claim.Order(regularizer.OrderFor(problem)));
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

    private Claim[] ConvectionBounds(ConvectionDiffusion problem, VoronoiGrid grid, EdgeFlow flow)
    {
        var velocity = VelocityOn(grid, problem);
        double PerturbedVelocity(int node, in Link link) => Perturbed(problem, grid, link, velocity(node, link)).B;
        var central = new LinkConvection(grid, velocity);
        var perturbed = new LinkConvection(grid, PerturbedVelocity);
        return
        [
            central.Energy(problem.Form).From("Theorem 2, (46)"),
            central.Subordination(problem.Form, flow.Kappa, flow.M0).From("Theorem 2, (50)"),
            perturbed.APrioriBound(problem.Form, flow.Delta),
        ];
    }

    private static IEnumerable<Claim> OnDelaunayMesh(VoronoiGrid grid, Claim[] theorems) =>
        theorems.Select(claim => claim.Provided(IsDelaunay(grid), $"a Delaunay mesh, and {grid.NegativeFaces}"));

    private static bool IsDelaunay(VoronoiGrid grid) => grid.NegativeFaces is null;

    // A constant velocity, once perturbed edge by edge, has a divergence, which only C1 does not see.
    private bool KeepsConstants(ConvectionDiffusion problem)
    {
        var keepsVelocity = perturbation == Perturbation.Diffusion || regularizer == Regularizer.Central;
        return keepsVelocity || !problem.HasVelocity || problem.Form == ConvectionForm.Nondivergent;
    }

    // A face of zero carries no flux, and has no mean to take.
    private static FaceVelocity VelocityOn(VoronoiGrid grid, ConvectionDiffusion problem) =>
        (int node, in Link link) => problem.HasStreamFunction && link.Face != 0
            ? problem.FluxBetween(grid.FaceEnds(node, link.To)) / link.Face
            : problem.VelocityAlong(link);

    private (double K, double B) Perturbed(ConvectionDiffusion problem, Grid grid, in Link link, double b) =>
        regularizer.Perturb(perturbation, problem.Diffusion(link.Midpoint), b, CellStep.Of(link, grid.Bounds));
}
