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
        var delta = flow.Diffusion * flow.Friedrichs;
        List<Claim> orders =
        [
            flow.Reaction.IfNotResonant(Claim.Order(order, Norm.L2), delta),
            flow.Reaction.IfNotResonant(Claim.Order(order, Norm.Max), delta),
        ];

        // Under a second difference, the corner of |θ| where the velocity turns leaves a residual that does not shrink.
        var isSmooth = order == 2 || problem.Form == Nondivergent;
        if (isSmooth)
        {
            orders.Add(Claim.TruncationOrder(order, Region.Inner));
        }
        if (isSmooth && flow.HasDirichletSide)
        {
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
        flow.HasDirichletSide
            ? Claim.PositiveDefinite("D", atLeast: flow.Diffusion * flow.Friedrichs)
            : Claim.NonNegative("D"),
    ];

    private static Claim[] Convection(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (!problem.HasVelocity)
        {
            return [];
        }
        var c = problem.Form.OperatorName();
        var m1 = problem.Form == Symmetric ? 0 : flow.Stretching;
        return
        [
            problem.Form == Symmetric ? Claim.SkewAdjoint("C0") : Claim.NegativeAdjoint("C1", "C2"),
            new ReactionTerm(problem).Splitting("D", c, "R"),
            Claim.ConvectionEnergy(c, atMost: m1),
            Subordination(problem.Form, flow),
        ];
    }

    // With every side periodic, (D y, y) vanishes on constants and bounds nothing there.
    private static Claim Subordination(ConvectionForm form, NodalFlow flow)
    {
        var c = form.OperatorName();
        if (!flow.HasDirichletSide)
        {
            return Claim.Subordination(c, "D", atMost: double.PositiveInfinity).Provided(false, "a Dirichlet side");
        }
        var m2 = form == Nondivergent
            ? flow.SpeedSquared / flow.Diffusion
            : 2 * (flow.SpeedSquared + flow.Divergence * flow.Divergence / flow.Friedrichs) / flow.Diffusion;
        return Claim.Subordination(c, "D", atMost: m2);
    }

    private Claim[] DirectedForm(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity || perturbation != Perturbation.Diffusion)
        {
            return [];
        }
        var reaction = new ReactionTerm(problem);
        if (regularizer == Regularizer.Upwind)
        {
            return [reaction.Splitting("D", Directed).From("(38)")];
        }
        return regularizer == Regularizer.Samarskii ? [reaction.Splitting(Damped, Directed).From("(40), (42)")] : [];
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
        var isRegular = flow.HasDirichletSide || flow.Reaction.Greatest > 0;
        return regularizer.Monotonicity(problem, flow.Peclet)
            .Select(flow.Reaction.IfNonNegative)
            .Select(claim => claim.Provided(isRegular, "a Dirichlet side, or c > 0 at some node"))
            .Select(claim => claim.From($"Theorem 2, {condition}"));
    }

    // The rows of the central scheme sum to div_h v + c, so under (26) and c ≥ 0 it is dominant by rows too.
    private Claim[] RowDominanceOfTheDivergentForm(ConvectionDiffusion problem, NodalFlow flow)
    {
        if (regularizer != Regularizer.Central || problem is not { Form: Divergent, HasVelocity: true })
        {
            return [];
        }
        const string place = "Theorem 2, (26)";
        if (UnmetForRowDominance(problem, flow) is not { } hypothesis)
        {
            return [Claim.APrioriBound(Norm.Max, atMost: flow.MaxNormBound).From(place)];
        }

        // Only measured, so that a study which requires the bound in l1 is not held to this one too.
        return [Claim.APrioriBound(Norm.Max).Provided(false, hypothesis).Observed().From(place)];
    }

    private static string? UnmetForRowDominance(ConvectionDiffusion problem, NodalFlow flow) => flow switch
    {
        _ when problem.Features.HasFlag(Features.Periodic) => "Dirichlet data all round",
        { Reaction.Least: < 0 } => "c ≥ 0",
        { NeverConverges: false } => "div v ≥ 0 by central differences",
        _ when flow.Peclet.KeepsSigns && double.IsFinite(flow.MaxNormBound) => null,
        _ => $"|θ| < 1, and {flow.Peclet}",
    };
}
