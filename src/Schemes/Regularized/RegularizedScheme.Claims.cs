using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

// What the paper states. The claims that have no place in it are the usual ones for central differences.
public sealed partial class RegularizedScheme
{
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
            .. DirectedForm(problem),
            .. Conservation(problem),
            .. Monotonicity(problem, flow),
            .. RowDominanceOfTheDivergentForm(problem, flow),
        ];
    }

    private IEnumerable<Claim> Accuracy(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (regularizer == Regularizer.Exponential && flow.IsUniformAndSourceFree)
        {
            return [Claim.NodalExactness()];
        }
        if (!regularizer.HasKnownOrder(problem))
        {
            return [];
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
        return orders.Select(claim => flow.Peclet.OnceResolved(claim).From(regularizer.Place));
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

    private Claim[] DirectedForm(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity || perturbation != Perturbation.Diffusion)
        {
            return [];
        }
        if (regularizer == Regularizer.Upwind)
        {
            return [Claim.Identity("L", "D", Directed).From("(38)")];
        }
        return regularizer == Regularizer.Samarskii ? [Claim.Identity("L", Damped, Directed).From("(40), (42)")] : [];
    }

    private static Claim[] Conservation(ConvectionDiffusion problem) =>
        problem.IsConservationLaw() ? [Claim.Conservation().From("(14), (43)")] : [];

    private IEnumerable<Claim> Monotonicity(ConvectionDiffusion problem, NodalFlow flow)
    {
        var condition = (problem.Form, IsCentral: regularizer == Regularizer.Central) switch
        {
            (Divergent, true) => "(25)",
            (Divergent, false) => "(45)",
            (_, true) => "(22)",
            (_, false) => "(33)",
        };
        return regularizer.Monotonicity(problem, flow.Peclet).Select(claim => claim.From($"Theorem 2, {condition}"));
    }

    // The rows of the central scheme sum to div_h v, so under (26) it is dominant by rows too.
    private Claim[] RowDominanceOfTheDivergentForm(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (regularizer != Regularizer.Central || problem is not { Form: Divergent, HasVelocity: true })
        {
            return [];
        }
        const string place = "Theorem 2, (26)";
        if (flow.Peclet.KeepsSigns && flow.NeverConverges && double.IsFinite(flow.MaxNormBound))
        {
            return [Claim.APrioriBound(Norm.Max, atMost: flow.MaxNormBound).From(place)];
        }

        // Only measured, so that a study which requires the bound in l1 is not held to this one too.
        var hypothesis = flow.NeverConverges ? $"|θ| < 1, and {flow.Peclet}" : "div v ≥ 0 by central differences";
        return [Claim.APrioriBound(Norm.Max).Provided(false, hypothesis).Observed().From(place)];
    }
}
