using Mms.Harness.Checks;
using Mms.Harness.Producing;

namespace Mms.Harness.Plans;

/// <summary>What is claimed of a scheme with no stepper.</summary>
internal sealed class SteadyClaims(BoundScheme scheme, Problem problem, Demands demands) : IClaimant
{
    /// <summary>One line cannot hold two claims.</summary>
    public static List<Claim> Distinct(List<Claim> claims) =>
        claims.GroupBy(claim => claim.ToString()).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new SolveException($"the scheme claims {twice.Key} twice")
            : claims;

    public List<Claim> On(SolvedLevel level)
    {
        var system = level.Steady ?? throw new InvalidOperationException("the level has no steady system");
        return Distinct(Of(system.Grid, system.System, system.LeavesAConstantFree));
    }

    /// <param name="grid">The level's grid.</param>
    /// <param name="system">Its system, if it is at hand.</param>
    /// <param name="leavesAConstantFree">Whether λ must then be held to the order too.</param>
    public List<Claim> Of(Grid grid, Discretization? system, bool leavesAConstantFree = false)
    {
        // The Jacobian comes first, so that its verdict stands even if the solve breaks.
        List<Claim> stated = [.. system is null ? [] : JacobianClaim.Of(system), .. scheme.Claims(problem, grid)];
        Distinct([.. stated.OfType<OrderClaim>()]);
        var claims = demands.WithOwn(demands.WithOrders(stated), claim => [claim]);
        var first = claims.OfType<OrderClaim>().FirstOrDefault(order => order is
        {
            IsObservation: false, Standing.Obstacle: null,
        });
        if (leavesAConstantFree && first is not null)
        {
            claims.Add(new CompatibilityClaim(first.Claimed, first.Subject).UnderHypothesesOf(first));
        }
        return demands.Insisting(claims, problem, usual => usual);
    }
}
