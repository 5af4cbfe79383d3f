using Mms.Harness.Checks;
using Mms.Harness.Discrete;

namespace Mms.Harness.Plans;

/// <summary>
/// A scheme's claims on one grid, over a run in time. The scheme knows one time only, so where its operator changes it
/// is asked again: a hypothesis is that of its time.
/// </summary>
internal sealed class ClaimsOverTime(BoundScheme scheme, SteppedRun run)
{
    // An order needs its hypothesis all the way, and this many times meet any spell that lasts a tenth of the run.
    private const int Times = 16;

    // The operators are examined again at this one of them, where no factor such as sin(πt) vanishes.
    private const int Later = 11;

    private readonly SemiDiscrete system = run.Evolution;
    private readonly Dictionary<int, List<Claim>> known = [];

    public List<Claim> All()
    {
        var claims = AtTheirUsualTimes();
        foreach (var index in system.IsConstant ? [0] : Enumerable.Range(0, Times + 1))
        {
            var unmet = At(index).Where(claim => !claim.IsObservation && !claims.Exists(one => IsLike(claim, one)));
            claims.AddRange([.. unmet.Select(claim => OfOneTime(claim, index))]);
        }
        return claims;
    }

    /// <summary>A claim that holds at every time, as it is tested over the run.</summary>
    public IEnumerable<Claim> Throughout(Claim claim) => claim switch
    {
        OrderClaim when system.IsTimeAlone => [claim.Noting(SteppedOrders.InTime)],
        { Needs.IsOfTheGrid: true, IsObservation: false } when !system.IsConstant =>
            [claim.Noting(WhenExamined(claim)), Timed(claim, Later)],
        _ => [claim],
    };

    /// <summary>A stepper's claim about L, whose limit comes from the constants of the start.</summary>
    public Claim AtTheStartAlone(Claim claim) =>
        claim.Needs.IsOfTheGrid && !system.IsConstant ? claim.Noting(WhenExamined(later: null)) : claim;

    private List<Claim> AtTheirUsualTimes()
    {
        var atTheStart = At(0);
        var needsTheEnd = atTheStart.Exists(IsOfTheSolution) || !system.IsConstant;
        var ofTheEnd = needsTheEnd ? At(Times).FindAll(IsOfTheSolution) : [];
        var others = atTheStart.Where(claim => !IsOfTheSolution(claim));
        if (system.IsConstant)
        {
            return [.. others, .. ofTheEnd];
        }
        var later = At(Later).FindAll(claim => claim is { Needs.IsOfTheGrid: true, IsObservation: false })
            .ConvertAll(claim => Timed(claim, Later));
        Claim OverTheRun(Claim claim) => claim switch
        {
            OrderClaim order when !system.IsTimeAlone => AllTheWay(order),
            { Needs.IsOfTheGrid: true } => claim.Noting(WhenExamined(later.Find(other => IsLike(claim, other)))),
            _ => claim,
        };
        return [.. others.Select(OverTheRun), .. later, .. ofTheEnd];
    }

    // The author's own function sees the solution at the end, so it must come from the problem at the end.
    private static bool IsOfTheSolution(Claim claim) => claim.Needs == Views.Errors && claim is not OrderClaim;

    private static bool IsLike(Claim claim, Claim other) => claim.Title == other.Title;

    private Claim Timed(Claim claim, int index) => claim.With(standing => standing with { Time = TimeOf(index) });

    // The operators can be had at any time. The solution is that of the whole run.
    private Claim OfOneTime(Claim claim, int index) => claim.Needs.IsOfTheGrid
        ? Timed(claim, index)
        : claim.Untestable($"a scheme that claims it all through the run, and not only at t = {TimeOf(index).Show()}");

    private double TimeOf(int index) => index == Times ? system.End : system.TimeAt((double)index / Times);

    private List<Claim> At(int index) => known.TryGetValue(index, out var claims)
        ? claims
        : known[index] =
        [
            .. JacobianClaim.Of(system.First.System),
            .. scheme.Claims(system.Problem.At(TimeOf(index)), run.Grid),
        ];

    private string WhenExamined(Claim? later) => later is { HasUnmetHypothesis: false }
        ? $"L changes with t, and is examined at t = {system.Start.Show()} and {TimeOf(Later).Show()}."
        : $"L changes with t, and is examined at t = {system.Start.Show()} alone.";

    private Claim AllTheWay(OrderClaim first)
    {
        var claim = (Claim)first;
        var lowest = first.Claimed;
        for (var index = 1; index <= Times; index++)
        {
            if (At(index).Find(other => IsLike(first, other)) is not OrderClaim later)
            {
                claim = claim.Provided(false, $"a scheme that claims it at t = {TimeOf(index).Show()} too");
                continue;
            }
            if (later.Claimed < lowest)
            {
                lowest = later.Claimed;
                claim = new OrderClaim(lowest, first.Subject).InPlaceOf(claim)
                    .Noting(
                        $"At t = {TimeOf(index).Show()} the scheme lowers its claim to {lowest.Show()}.",
                        isCaveat: true);
            }
            claim = claim.AlsoProvided(later, TimeOf(index));
        }
        return claim;
    }
}
