namespace Mms.Schemes;

/// <summary>The balance method on a Delaunay mesh with Voronoi volumes. With <see cref="Regularizer.Central"/> it is the paper's scheme.</summary>
/// <param name="regularizer">The function R(θ), with θ = b d/(2k) on each edge.</param>
/// <param name="perturbation">The coefficient that it changes.</param>
public sealed class VoronoiScheme(Regularizer regularizer, Perturbation perturbation = Perturbation.Diffusion)
    : IScheme<ConvectionDiffusion, VoronoiGrid>
{
    /// <inheritdoc/>
    public string Name => $"voronoi/{regularizer.Name}";

    /// <inheritdoc/>
    public string Citation =>
        "P. N. Vabishchevich and A. A. Samarskii, on schemes for convection and diffusion on Delaunay meshes with Voronoi volumes (2000)";

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var system = grid.Assemble((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                var (k, b) = Perturbed(problem, grid, link);
                row.Flux(link, k / link.Length);
                LinkConvection.AddFlux(row, link, b, problem.Form);
            }
            row.Source = problem.Source(node.Point);
        });
        system = system.WithOperator("D", () => grid.Diffusion(link => problem.Diffusion(link.Midpoint)));
        return new LinkConvection(grid, problem).NameOperators(grid.NegativeFaces is null ? system.WithEnergy("D") : system);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var (kappa, peclet, m0) = (double.PositiveInfinity, new CellPeclet(regularizer), grid.Bounds.Sides.Dot(grid.Bounds.Sides) / 16);
        var (cellsClose, rounding) = (true, 1e-14 * (grid.Bounds.Low.Length + grid.Bounds.High.Length));
        grid.ForEach(node =>
        {
            var gap = default(Point);
            foreach (ref readonly var link in node.Links)
            {
                var k = problem.Diffusion(link.Midpoint);
                kappa = Math.Min(kappa, k);
                peclet.Add(CellStep.Of(link, grid.Bounds), problem.Velocity(link.Midpoint).Dot(link.Direction), k);
                gap += link.Face * link.Direction;
            }
            // Linear functions need Σ l n = 0, which a face that was nearly zero, and was made zero, spoils.
            cellsClose &= gap.Length <= rounding;
        });
        // A constant velocity, once perturbed edge by edge, has a divergence.
        var keepsConstants = !problem.HasVelocity || problem.Form == ConvectionForm.Nondivergent || perturbation == Perturbation.Diffusion
            || regularizer == Regularizer.Central;
        Claim[] theorems =
        [
            Claim.PositiveDefinite("D", kappa / m0),
            .. new LinkConvection(grid, problem).Theorem2(problem.Form, kappa, m0),
            new LinkConvection(grid, link => Perturbed(problem, grid, link).B).APrioriBound(problem.Form, kappa / m0),
            .. regularizer.MonotoneClaims(problem, peclet),
        ];
        return
        [
            peclet.OnceResolved(Claim.Order(problem.HasVelocity ? regularizer.Order : 2)),
            .. keepsConstants ? [Claim.PolynomialExactness(problem.HasVelocity || !cellsClose ? 0 : 1)] : Array.Empty<Claim>(),
            Claim.SelfAdjoint(problem.HasVelocity ? "D" : "L"),
            Claim.Conservation(problem.Form == ConvectionForm.Divergent || !problem.HasVelocity ? "L" : "D"),
            .. problem.HasVelocity ? LinkConvection.Identities() : [],
            .. theorems.Select(claim => claim.Provided(grid.NegativeFaces is null, $"a Delaunay mesh, and {grid.NegativeFaces}")),
        ];
    }

    private (double K, double B) Perturbed(ConvectionDiffusion problem, Grid grid, in Link link) =>
        regularizer.Perturb(perturbation, problem.Diffusion(link.Midpoint), problem.Velocity(link.Midpoint).Dot(link.Direction),
            CellStep.Of(link, grid.Bounds));
}
