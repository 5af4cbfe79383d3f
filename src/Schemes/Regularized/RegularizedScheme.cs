using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>Monotone schemes for convection and diffusion on a uniform grid, by regularizing the central one.</summary>
/// <param name="regularizer">The function R(θ).</param>
/// <param name="perturbation">The coefficient that it changes.</param>
public sealed partial class RegularizedScheme(
    Regularizer regularizer, Perturbation perturbation = Perturbation.Diffusion)
    : IScheme<ConvectionDiffusion, RectangularGrid>
{
    private const string Directed = "upwind C";
    private const string Damped = "damped D";

    /// <inheritdoc/>
    public string Name => $"regularized/{regularizer.Name}";

    /// <inheritdoc/>
    public string Citation =>
        "P. N. Vabishchevich, Monotone difference schemes for convection/diffusion problems (1994)";

    /// <inheritdoc/>
    public Features Accepts => Features.Reaction | Features.Periodic;

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var k = ConstantDiffusion(problem, grid);
        var steps = CellStep.Of(grid);
        var central = new CentralDifferences(problem, grid);
        var reaction = new ReactionTerm(problem);

        // L = D + C + R + c. The first three are the same differences, with these coefficients.
        Coefficients perturbed = (b, axis) => regularizer.Perturb(perturbation, k, b, steps[axis]);
        Coefficients diffusion = (_, _) => (k, 0);
        Coefficients convection = (b, _) => (0, b);
        Coefficients regularization = (b, axis) => (perturbed(b, axis).K - k, perturbed(b, axis).B - b);
        Coefficients damped = (b, axis) => (k / (1 + Math.Abs(steps[axis].Peclet(b, k))), 0); // (42)

        var system = grid.Assemble((row, node) =>
        {
            central.Write(row, node, problem.Form, perturbed); // (32), (44)
            reaction.AddAt(row, node);
            row.Source = problem.Source(node.Point);
        });
        if (!regularizer.HasKnownOrder(problem))
        {
            system = system.WithWarning("r has no series in powers of theta at 0, so no order is claimed; "
                + "give one with 'order'");
        }
        return system
            .WithOperator("D", () => central.Operator(Nondivergent, diffusion))
            .WithOperator("C0", () => central.Operator(Symmetric, convection))
            .WithOperator("C1", () => central.Operator(Nondivergent, convection))
            .WithOperator("C2", () => central.Operator(Divergent, convection))
            .WithOperator("R", () => central.Operator(problem.Form, regularization))
            .WithOperator(ReactionTerm.Name, () => reaction.AtNodes(grid.Nodes))
            .WithOperator(Directed, () => DirectedDifferences.Convection(problem, grid))
            .WithOperator(Damped, () => central.Operator(problem.Form, damped));
    }

    private static double ConstantDiffusion(ConvectionDiffusion problem, RectangularGrid grid)
    {
        if (!grid.IsUniform)
        {
            throw new InputException("the scheme needs a uniform grid; 'combined' takes mapped and rough ones");
        }
        if (!problem.HasScalarDiffusion || !problem.HasConstantDiffusion)
        {
            throw new InputException("the scheme needs a constant scalar diffusion; "
                + "'voronoi/*' takes a variable one, and 'combined' a tensor");
        }
        return problem.Diffusion(grid.Nodes.PointOf(0));
    }
}
