using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

/// <summary>What is claimed of a scheme under a stepper, from the claims of the two.</summary>
internal sealed class StepClaims(IStepper stepper, Refinement refinement, Demands demands)
{
    // These speak of L alone. The others need a steady solution, or a sequence of grids.
    private static readonly string[] OfTheOperator =
    [
        CheckNames.PolynomialExactness,
        CheckNames.Jacobian,
        CheckNames.Adjointness,
        CheckNames.OperatorIdentity,
        CheckNames.Conservation,
        CheckNames.PositiveDefinite,
        CheckNames.ConvectionEnergy,
        CheckNames.Subordination,
    ];

    private static readonly string[] OfASteadyRun = [CheckNames.TruncationOrder, CheckNames.APrioriBound];

    private static readonly Norm[] NormsOfAStep = [Norm.L2, Norm.Energy, Norm.Max];

    public static bool IsOfTheOperator(Claim claim) =>
        OfTheOperator.Contains(claim.Check) && claim is not RunConservationClaim;

    public List<Claim> Of(List<Claim> scheme, IEnumerable<Claim> step, Problem problem)
    {
        if (Array.Find(OfASteadyRun, demands.Asks) is { } steady)
        {
            throw new InputException($"'{steady}' is asked for, and it is about a steady problem: "
                + "ask for it in a study with no time and no stepper");
        }
        var own = step.Select(claim => claim.Check == CheckNames.MaximumPrinciple ? AboutTheStep(claim) : claim)
            .ToList();
        if (stepper.Tableau is { } tableau && !own.OfType<OrderConditionsClaim>().Any())
        {
            own.Add(OrderConditionsClaim.Reaching(tableau, stepper.Order));
        }
        own = own.ConvertAll(HeldToTheStudysOrder);
        List<Claim> stated = [.. Orders(scheme), .. scheme.Where(IsOfTheOperator), .. own];
        if (demands.Asks(CheckNames.MaximumPrinciple) && !own.OfType<StepSignsClaim>().Any())
        {
            stated.Add(new StepSignsClaim());
        }
        var claims = demands.Except(CheckNames.StepStability).Amend(stated, problem);
        if (claims.Find(claim => claim is ConservationClaim { Subject: Discretization.Main }) is { } ofL)
        {
            claims.Add(new RunConservationClaim().UnderHypothesesOf(ofL));
        }
        return [.. claims.Where(claim => claim is not StepStabilityClaim),
            .. NormsOfAStep.Select(norm => Stability(norm, own))];
    }

    /// <summary>A nonlinear step is no operator S, so nothing is claimed of one.</summary>
    public List<Claim> OfANonlinearStep(List<Claim> claims)
    {
        string[] ofS = [CheckNames.StepStability, CheckNames.MaximumPrinciple];
        if (Array.Find(ofS, demands.Asks) is { } asked)
        {
            throw new InputException($"'{asked}' is asked for, and under a stepper it needs a linear scheme");
        }
        return claims.FindAll(claim => !ofS.Contains(claim.Check) && claim is not RunConservationClaim);
    }

    private static Claim AboutTheStep(Claim claim) => new StepSignsClaim().InPlaceOf(claim);

    // In a joint study the order is one in h, which says nothing certain of the tableau.
    private Claim HeldToTheStudysOrder(Claim claim) =>
        claim is OrderConditionsClaim conditions && refinement.RefinesTimeAlone && demands.Order is { } order
        ? OrderConditionsClaim.Reaching(conditions.Tableau, order).InPlaceOf(claim)
        : claim;

    // A study that asks for stability asks for it in its norms, and by default that ‖S‖ ≤ 1.
    private Claim Stability(Norm norm, List<Claim> own)
    {
        var stated = own.Find(claim => claim is StepStabilityClaim && claim.Subject == Names.Of(norm));
        if (demands.Asks(CheckNames.StepStability) && (demands.Norms ?? [Norm.L2]).Contains(norm))
        {
            return stated?.Promised().Unconditional() ?? Claim.StepStability(norm, atMost: 1);
        }
        return stated ?? Claim.StepStability(norm).Observed();
    }

    // Stiffness takes more of a method's order in the max norm than in l2, so that is left to the study to claim.
    private List<Claim> Orders(List<Claim> scheme)
    {
        if (refinement.RefinesTimeAlone)
        {
            return [Claim.Order(stepper.Order)];
        }
        if (scheme.OfType<OrderClaim>().OrderBy(claim => claim.Subject != "l2").FirstOrDefault() is not { } space)
        {
            return [];
        }
        var inTime = stepper.Order * refinement.PowerOfTheTimeStep ?? double.PositiveInfinity;
        return [new OrderClaim(Math.Min(space.Claimed, inTime), space.Subject).UnderHypothesesOf(space)];
    }
}
