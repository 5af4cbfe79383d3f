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
    public string Citation =>
        "P. N. Vabishchevich, Monotone difference schemes for convection/diffusion problems (1994)";

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var k = ConstantDiffusion(problem, grid);
        var steps = CellStep.Of(grid);
        var central = new CentralDifferences(problem, grid);

        // L = D + C + R: the same differences, with these coefficients.
        Coefficients perturbed = (b, axis) => regularizer.Perturb(perturbation, k, b, steps[axis]);
        Coefficients diffusion = (_, _) => (k, 0);
        Coefficients convection = (b, _) => (0, b);
        Coefficients regularization = (b, axis) => (perturbed(b, axis).K - k, perturbed(b, axis).B - b);

        var system = grid.Assemble((row, node) =>
        {
            central.Write(row, node, problem.Form, perturbed); // (32), (44)
            row.Source = problem.Source(node.Point);
        });
        return system
            .WithOperator("D", () => central.Operator(Nondivergent, diffusion))
            .WithOperator("C0", () => central.Operator(Symmetric, convection))
            .WithOperator("C1", () => central.Operator(Nondivergent, convection))
            .WithOperator("C2", () => central.Operator(Divergent, convection))
            .WithOperator("R", () => central.Operator(problem.Form, regularization));
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var flow = new NodalFlow(problem, grid, ConstantDiffusion(problem, grid), regularizer);
        return
        [
            .. Accuracy(problem, flow),
            Claim.PolynomialExactness(ExactDegree(problem)),
            .. Diffusion(problem, flow),
            .. Convection(problem, flow),
            .. Conservation(problem),
            .. regularizer.Monotonicity(problem, flow.Peclet), // Theorem 2
        ];
    }

    private IEnumerable<Claim> Accuracy(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (regularizer == Regularizer.Exponential && flow.IsUniformAndSourceFree)
        {
            return [Claim.NodalExactness()];
        }
        var order = regularizer.OrderFor(problem);
        List<Claim> orders = [Claim.Order(order, Norm.L2), Claim.Order(order, Norm.Max)];

        // Under a second difference, the corner of |θ| where the velocity turns leaves a residual that does not shrink.
        var isSmooth = order == 2 || problem.Form == Nondivergent;
        if (isSmooth)
        {
            orders.Add(Claim.TruncationOrder(order, Region.Inner));
            orders.Add(Claim.TruncationOrder(order, Region.NearBoundary));
        }
        return orders.Select(flow.Peclet.OnceResolved);
    }

    private int ExactDegree(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity)
        {
            return 3;
        }
        if (regularizer == Regularizer.Central)
        {
            return 2;
        }
        return perturbation == Perturbation.Diffusion ? 1 : 0;
    }

    private static Claim[] Diffusion(ConvectionDiffusion problem, NodalFlow flow) =>
    [
        Claim.SelfAdjoint(problem.HasVelocity ? "D" : "L"),
        Claim.PositiveDefinite("D", atLeast: flow.Diffusion * flow.Friedrichs),
    ];

    private static Claim[] Convection(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (!problem.HasVelocity)
        {
            return [];
        }
        var c = problem.Form.OperatorName();
        var m1 = problem.Form == Symmetric ? 0 : flow.Stretching;
        var m2 = problem.Form == Nondivergent
            ? flow.SpeedSquared / flow.Diffusion
            : 2 * (flow.SpeedSquared + flow.Divergence * flow.Divergence / flow.Friedrichs) / flow.Diffusion;
        return
        [
            problem.Form == Symmetric ? Claim.SkewAdjoint("C0") : Claim.NegativeAdjoint("C1", "C2"),
            Claim.Identity("L", "D", c, "R"),
            Claim.ConvectionEnergy(c, atMost: m1),
            Claim.Subordination(c, "D", atMost: m2),
        ];
    }

    private static Claim[] Conservation(ConvectionDiffusion problem) =>
        problem.IsConservationLaw() ? [Claim.Conservation()] : [];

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
