using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

/// <summary>What is claimed of a scheme under a stepper, from the claims of the two.</summary>
internal sealed class SteppedClaims(BoundScheme scheme, IStepper stepper, Demands demands, RunOptions options)
    : IClaimant
{
    private static readonly Norm[] MeasuredNorms = [Norm.L2, Norm.Energy, Norm.Max];

    private List<Claim> ofTheScheme = [];
    private bool stepperStatesOrders;

    public List<Claim> On(SolvedLevel level)
    {
        var run = level.Evolution?.Run ?? throw new InvalidOperationException("the level has no steps");
        var overTime = new ClaimsOverTime(scheme, run);
        if (!level.RepeatsAGrid)
        {
            ofTheScheme = overTime.All().ConvertAll(AsTheSchemes);
        }
        var ofTheStepper = OfTheStepper(run).ConvertAll(overTime.AtTheStartAlone);
        var orders = new SteppedOrders(stepper, demands, run.Evolution.IsTimeAlone).Of(ofTheScheme, ofTheStepper);
        if (ofTheStepper.OfType<OrderConditionsClaim>().FirstOrDefault()?.Suspicion is { } suspicion)
        {
            orders = orders.ConvertAll(claim => claim.Noting(suspicion, isCaveat: true));
        }
        List<Claim> stated = [.. orders, .. ofTheScheme.Concat(ofTheStepper).Where(claim => claim is not OrderClaim)];
        var claims = demands.Except(CheckNames.StepStability).Insisting(
            demands.WithOwn(stated, claim => overTime.Throughout(claim.OfTheRun())),
            run.Problem,
            claim => claim.OfTheRun());
        RequireALineForEachTrend(claims);
        if (claims.Find(claim => claim is ConservationClaim { Subject: Discretization.Main }) is { } ofL)
        {
            var overTheRun = new RunConservationClaim().UnderHypothesesOf(ofL);
            claims.Add(ofL.IsObservation ? overTheRun.Observed() : overTheRun);
        }
        var limits = options.Makes(CheckNames.GreatestStep) ? GreatestStepClaim.Of(run, !level.RepeatsAGrid) : [];

        // A program that takes a check's first line gets the one that is about the run.
        var others = claims.Where(claim => claim is not StepStabilityClaim)
            .OrderBy(claim => claim.Standing.IsAside && claim is not OrderClaim);
        return [.. others, .. Stability(claims), .. limits];
    }

    // Where the same words mean another thing of a run, that is what a study's demands are about.
    private static Claim AsTheSchemes(Claim claim) => claim.OfTheRun() == claim ? claim : claim.Aside();

    // Of two claims on each level the worse finding is kept, but two trends cannot share a line.
    private static void RequireALineForEachTrend(List<Claim> claims)
    {
        var alike = claims.GroupBy(claim => (claim.Title, claim.Standing.Time)).Where(same => same.Count() > 1);
        if (alike.FirstOrDefault(same => same.Any(claim => claim.IsOfATrend)) is { } twice)
        {
            throw new InputException($"{twice.Key.Title} is claimed twice, and one line cannot hold both");
        }
    }

    private List<Claim> OfTheStepper(SteppedRun run)
    {
        // Its theorems ask for the constants of L, which an order alone is not worth.
        var hasTheorems = options.MakesMoreThan(CheckNames.Order);
        var isSharp = hasTheorems && (run.IsCoarsest || run.Space.Count <= Cholesky.MostForCSparse);
        var setting = new StepSetting(run.Tau, run.Constants, isSharp)
        {
            Stated = (LimitOf(CheckNames.ConvectionEnergy), LimitOf(CheckNames.Subordination)),
        };
        List<Claim> claims = hasTheorems || run.IsCoarsest || stepperStatesOrders ? [.. stepper.Claims(setting)] : [];
        stepperStatesOrders |= claims.Exists(claim => claim is OrderClaim);
        if (stepper.Tableau is { } tableau && !claims.Exists(claim => claim is OrderConditionsClaim))
        {
            claims.Add(OrderConditionsClaim.Reaching(tableau, stepper.Order, IsTheTablesOwn(tableau)));
        }
        return claims.ConvertAll(claim => HeldToTheStudysOrder(claim, run).OfTheRun()
            .With(standing => standing with { IsOfEachLevel = true }));
    }

    // An order that only repeats what the tableau reaches would follow a mistyped entry down.
    private bool IsTheTablesOwn(ButcherTableau tableau) => demands.Order is null && stepper.Order == tableau.Order;

    private double LimitOf(string check) => ofTheScheme.Where(claim => claim.Check == check)
        .OfType<ISharpConstant>()
        .Select(claim => claim.Limit)
        .FirstOrDefault(double.IsFinite);

    // In a joint study the order is one in h, which says nothing certain of the tableau.
    private Claim HeldToTheStudysOrder(Claim claim, SteppedRun run) =>
        claim is OrderConditionsClaim conditions && run.Evolution.IsTimeAlone && demands.Order is { } order
            ? OrderConditionsClaim.Reaching(conditions.Tableau, order).InPlaceOf(claim)
            : claim;

    // A study that asks for stability asks for it in its norms, and by default that ‖S‖ ≤ 1.
    private IEnumerable<Claim> Stability(List<Claim> claims)
    {
        var asked = demands.Asks(CheckNames.StepStability) ? demands.Norms ?? [Norm.L2] : [];
        var claimed = claims.OfType<StepStabilityClaim>().Select(claim => Names.Parse<Norm>("norm", claim.Subject));
        foreach (var norm in MeasuredNorms.Union(asked).Union(claimed))
        {
            var stated = claims.FindAll(claim => claim is StepStabilityClaim && claim.Subject == Names.Of(norm));
            var bounded = stated.Where(claim => claim is ISharpConstant constant && double.IsFinite(constant.Limit));
            var own = asked.Contains(norm)
                ? bounded.DefaultIfEmpty(new StepStabilityClaim(norm, limit: 1)).Select(claim => claim.Demanded())
                : stated.Select(claim => claim.HasUnmetHypothesis ? claim.Aside() : claim)
                    .DefaultIfEmpty(new StepStabilityClaim(norm, double.PositiveInfinity).Observed().Aside());
            foreach (var claim in own)
            {
                yield return claim;
            }
        }
    }
}
