namespace Mms.Schemes;

/// <summary>
/// The balance method on a Delaunay mesh with Voronoi volumes. With <see cref="Regularizer.Central"/> it is the
/// paper's scheme.
/// </summary>
/// <param name="regularizer">The function R(θ), with θ = b d/(2k) on each edge.</param>
/// <param name="perturbation">The coefficient that it changes.</param>
public sealed partial class VoronoiScheme(Regularizer regularizer, Perturbation perturbation = Perturbation.Diffusion)
    : IScheme<ConvectionDiffusion, VoronoiGrid>
{
    private const Features FluxSides = Features.Neumann | Features.Robin;

    /// <inheritdoc/>
    public string Name => $"voronoi/{regularizer.Name}";

    /// <inheritdoc/>
    public string Citation =>
        "P. N. Vabishchevich and A. A. Samarskii, "
        + "on schemes for convection and diffusion on Delaunay meshes with Voronoi volumes (2000)";

    /// <inheritdoc/>
    public Features Accepts => FluxSides | Features.Reaction;

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        var hasNegativeAlpha = false;
        var system = grid.Assemble((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                var (k, b) = Perturbed(problem, grid, node.Index, link);
                row.Flux(link, k / link.Length); // (15)
                LinkConvection.AddFlux(row, link, b, problem.Form); // (37), (38), (40)
            }
            foreach (ref readonly var face in node.Faces)
            {
                var alpha = problem.Alpha(face);
                row.Flux(face, alpha);
                LinkConvection.AddFlux(row, face, problem.NormalVelocity(face), problem.Form);
                hasNegativeAlpha |= alpha < 0;
            }
            row.Add(node.Index, problem.Reaction(node.Point));
            row.Source = problem.Source(node.Point);
        });
        system = system.WithOperator(
            "D", () => grid.Diffusion(link => problem.Diffusion(link.Midpoint), face => problem.Alpha(face)));
        if (IsDelaunay(grid) && !hasNegativeAlpha)
        {
            system = system.WithEnergy("D");
        }
        if (IsDirichletAllRound(problem))
        {
            system = FriedrichsLemma.NameOperators(system, grid);
        }
        return CentralConvection(problem, grid).NameOperators(system);
    }

    private static bool IsDelaunay(VoronoiGrid grid) => grid.NegativeFaces is null;

    private static bool IsDirichletAllRound(Problem problem) => (problem.Features & FluxSides) == Features.None;

    private static LinkConvection CentralConvection(ConvectionDiffusion problem, Grid grid) =>
        new(problem, grid, FaceVelocities.On(problem, grid));

    private (double K, double B) Perturbed(ConvectionDiffusion problem, Grid grid, int node, in Link link)
    {
        var b = problem.NormalVelocity(grid, node, link);
        return regularizer.Perturb(perturbation, problem.Diffusion(link.Midpoint), b, CellStep.Of(link, grid.Bounds));
    }
}
