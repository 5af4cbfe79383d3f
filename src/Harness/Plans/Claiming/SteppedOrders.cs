using Mms.Harness.Checks;

namespace Mms.Harness.Plans;

/// <summary>The orders that are claimed of a run in time: the scheme's in space, and the stepper's in time.</summary>
internal sealed class SteppedOrders(IStepper stepper, Demands demands, bool isTimeAlone)
{
    public const string InTime = "This is the order in time; the scheme's in space is not tested here.";

    private const string RefinedGrid = "a study that refines the grid: one of time alone takes out the error in space";
    private const string OrderInSpace = "a scheme that claims an order in this norm, or a study of time alone";

    public List<Claim> Of(List<Claim> ofTheScheme, List<Claim> ofTheStepper)
    {
        var inSpace = SteadyClaims.Distinct([.. ofTheScheme.OfType<OrderClaim>()]);
        var inTime = SteadyClaims.Distinct([.. ofTheStepper.OfType<OrderClaim>().Select(Lowered)]);
        return isTimeAlone ? InTimeAlone(inSpace, inTime) : Joint(inSpace, inTime);
    }

    private static Claim? Like(Claim claim, List<Claim> others) => others.Find(other => other.Subject == claim.Subject);

    private Claim Lowered(OrderClaim claim) => claim.Claimed < stepper.Order && demands.Order is null
        ? claim.Noting($"The stepper lowers its own order from {stepper.Order.Show()} to {claim.Claimed.Show()}.")
        : claim;

    private List<Claim> InTimeAlone(List<Claim> inSpace, List<Claim> inTime)
    {
        var usual = Claim.Order(stepper.Order);
        var judged = demands.WithOrders(Like(usual, inTime) is null ? [usual, .. inTime] : inTime);
        Claim Told(Claim claim) => Like(claim, inSpace) is null ? claim : claim.Noting(InTime);

        var untested = inSpace
            .Where(claim => Like(claim, judged) is null)
            .Select(claim => claim.Untestable(RefinedGrid));
        return [.. judged.Select(Told), .. untested];
    }

    // The stepper's order is that in l2, or in the scheme's first norm if it claims none in l2.
    private List<Claim> Joint(List<Claim> inSpace, List<Claim> inTime)
    {
        var orders = demands.WithOrders(inSpace);
        inTime = inTime.FindAll(claim => !claim.IsObservation);
        var main = orders.OrderBy(claim => claim.Subject != "l2").FirstOrDefault();
        Claim UnderTheStepper(Claim claim)
        {
            if (claim.Standing.Obstacle is not null)
            {
                return claim;
            }
            var stated = Like(claim, inTime) as OrderClaim;
            var isPromised = claim == main || stated is not null || demands.Norms is not null;
            var bounded = new OrderClaim(((OrderClaim)claim).Claimed, claim.Subject)
            {
                InTime = demands.Order is null ? stated?.Claimed ?? stepper.Order : double.PositiveInfinity,
                OfTheStepper = stated?.Claimed ?? stepper.Order,
                IsUnpromisedInTime = !isPromised,
            }.InPlaceOf(claim);
            bounded = stated is { HasUnmetHypothesis: true } ? bounded.UnderHypothesesOf(stated) : bounded;
            return isPromised ? bounded : bounded.Aside();
        }
        var unmatched = inTime.FindAll(claim => Like(claim, orders) is null or { IsObservation: true });
        if (orders.Count + unmatched.Count == 0)
        {
            unmatched.Add(Claim.Order(stepper.Order));
        }
        var judged = orders.Select(UnderTheStepper).OrderBy(claim => claim.Standing.IsAside);
        return [.. judged, .. unmatched.Select(claim => claim.Untestable(OrderInSpace))];
    }
}
