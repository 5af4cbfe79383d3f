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
        var system = grid.Assemble((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                var (k, b) = Perturbed(problem, grid, link);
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
        return new LinkConvection(grid, problem).NameOperators(system);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var flow = new EdgeFlow(problem, grid, regularizer);
        Claim[] theorems = [.. Bounds(problem, grid, flow), .. regularizer.Monotonicity(problem, flow.Peclet)];
        return [.. Accuracy(problem, flow), .. Identities(problem), .. OnDelaunayMesh(grid, theorems)];
    }

    private IEnumerable<Claim> Accuracy(ConvectionDiffusion problem, EdgeFlow flow)
    {
        yield return flow.Peclet.OnceResolved(Claim.Order(regularizer.OrderFor(problem)));
        if (KeepsConstants(problem))
        {
            var keepsLinearFunctions = !problem.HasVelocity && flow.CellsClose;
            yield return Claim.PolynomialExactness(keepsLinearFunctions ? 1 : 0);
        }
    }

    private static Claim[] Identities(ConvectionDiffusion problem) =>
    [
        Claim.SelfAdjoint(problem.HasVelocity ? "D" : "L"),
        Claim.Conservation(problem.IsConservationLaw() ? "L" : "D"),
        .. LinkConvection.Identities(problem),
    ];

    private Claim[] Bounds(ConvectionDiffusion problem, VoronoiGrid grid, EdgeFlow flow)
    {
        var central = new LinkConvection(grid, problem);
        var perturbed = new LinkConvection(grid, link => Perturbed(problem, grid, link).B);
        return
        [
            Claim.PositiveDefinite("D", atLeast: flow.Delta), // Theorem 1
            .. central.Theorem2(problem.Form, flow.Kappa, flow.M0),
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

    private (double K, double B) Perturbed(ConvectionDiffusion problem, Grid grid, in Link link)
    {
        var k = problem.Diffusion(link.Midpoint);
        var b = LinkConvection.NormalVelocity(problem, link);
        return regularizer.Perturb(perturbation, k, b, CellStep.Of(link, grid.Bounds));
    }
}
