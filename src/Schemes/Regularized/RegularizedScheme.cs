using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>Monotone schemes for convection and diffusion on a uniform grid, by regularizing the central one.</summary>
/// <param name="regularizer">The function R(θ).</param>
/// <param name="perturbation">The coefficient that it changes.</param>
public sealed class RegularizedScheme(Regularizer regularizer, Perturbation perturbation = Perturbation.Diffusion)
    : IScheme<ConvectionDiffusion, RectangularGrid>
{
    /// <inheritdoc/>
    public string Name => $"regularized/{regularizer.Name}";

    /// <inheritdoc/>
    public string Citation => "P. N. Vabishchevich, Monotone difference schemes for convection/diffusion problems (1994)";

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var k = ConstantDiffusion(problem, grid);
        var steps = CellStep.Of(grid);
        Func<Operator> Part(ConvectionForm form, Func<double, int, (double, double)> coefficients) => () =>
            grid.Operator((row, node) => Write(row, node, problem, grid, form, coefficients));
        (double K, double B) Perturbed(double b, int axis) => regularizer.Perturb(perturbation, k, b, steps[axis]);
        var perturbed = Perturbed;
        return grid.Assemble((row, node) =>
            {
                Write(row, node, problem, grid, problem.Form, perturbed);
                row.Source = problem.Source(node.Point);
            })
            .WithOperator("D", Part(Nondivergent, (_, _) => (k, 0)))
            .WithOperator("C0", Part(Symmetric, (b, _) => (0, b)))
            .WithOperator("C1", Part(Nondivergent, (b, _) => (0, b)))
            .WithOperator("C2", Part(Divergent, (b, _) => (0, b)))
            .WithOperator("R", Part(problem.Form, (b, axis) => (Perturbed(b, axis).K - k, Perturbed(b, axis).B - b)));
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var (k, c) = (ConstantDiffusion(problem, grid), LinkConvection.NameOf(problem.Form));
        var (flow, order) = (new NodalFlow(problem, grid, k, regularizer), problem.HasVelocity ? regularizer.Order : 2);
        var friedrichs = Enumerable.Range(0, grid.Dimension).Sum(axis => 8 / Math.Pow(grid.Bounds.Sides[axis], 2));
        // Under a second difference, the corner of |θ| where the velocity turns leaves a residual that does not shrink.
        var isSmooth = order == 2 || problem.Form == Nondivergent;
        Claim[] accuracy = regularizer == Regularizer.Exponential && flow.IsUniformAndSourceFree ? [Claim.NodalExactness()] :
        [
            .. new[] { Norm.L2, Norm.Max }.Select(norm => flow.Peclet.OnceResolved(Claim.Order(order, norm))),
            .. Enum.GetValues<Region>().Where(_ => isSmooth)
            .Select(region => flow.Peclet.OnceResolved(Claim.TruncationOrder(order, region))),
        ];
        Claim[] convection = !problem.HasVelocity ? [] :
        [
            problem.Form == Symmetric ? Claim.SkewAdjoint("C0") : Claim.NegativeAdjoint("C1", "C2"),
            Claim.Identity("L", "D", c, "R"),
            Claim.ConvectionEnergy(c, problem.Form == Symmetric ? 0 : flow.Stretching),
            Claim.Subordination(c, "D", (problem.Form == Nondivergent
                ? flow.SpeedSquared
                : 2 * (flow.SpeedSquared + flow.Divergence * flow.Divergence / friedrichs)) / k),
        ];
        return
        [
            .. accuracy,
            Claim.PolynomialExactness(!problem.HasVelocity ? 3 : regularizer == Regularizer.Central ? 2
                : perturbation == Perturbation.Diffusion ? 1 : 0),
            Claim.SelfAdjoint(problem.HasVelocity ? "D" : "L"),
            Claim.PositiveDefinite("D", k * friedrichs),
            .. convection,
            .. problem.Form == Divergent || !problem.HasVelocity ? [Claim.Conservation()] : Array.Empty<Claim>(),
            .. regularizer.MonotoneClaims(problem, flow.Peclet),
        ];
    }

    private static double ConstantDiffusion(ConvectionDiffusion problem, RectangularGrid grid) =>
        !grid.IsUniform ? throw new InputException("the scheme needs a uniform grid; 'combined' takes mapped and rough ones")
        : !problem.HasScalarDiffusion || !problem.HasConstantDiffusion
        ? throw new InputException(
            "the scheme needs a constant scalar diffusion; 'voronoi/*' takes a variable one, and 'combined' a tensor")
        : problem.Diffusion(grid.Nodes.PointOf(0));

    // (32) is Σ b ∂y − k ∂²y, with the node's own coefficients. (44) is Σ ∂(b y) − ∂²(k y), with each value's own.
    private static void Write(Row row, in Node node, ConvectionDiffusion problem, Grid grid, ConvectionForm form,
        Func<double, int, (double K, double B)> coefficients)
    {
        var (velocity, divergentShare) = (problem.Velocity(node.Point), LinkConvection.DivergentShare(form));
        for (var axis = 0; axis < grid.Dimension; axis++)
        {
            var h = node.Forward(axis).Length;
            var own = coefficients(velocity[axis], axis);
            row.Add(node.Index, 2 * own.K / (h * h));
            foreach (ref readonly var link in node.Links.Slice(2 * axis, 2))
            {
                var theirs = divergentShare == 0 ? own : coefficients(problem.Velocity(grid.Nodes.PointOf(link.To))[axis], axis);
                var (k, b) = (double.Lerp(own.K, theirs.K, divergentShare), double.Lerp(own.B, theirs.B, divergentShare));
                row.Add(link.To, link.Direction[axis] * b / (2 * h) - k / (h * h));
            }
        }
    }
}
