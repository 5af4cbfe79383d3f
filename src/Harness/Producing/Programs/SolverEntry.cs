using Mms.Harness.Checks;
using Mms.Harness.Plans;
using Mms.Harness.Posing;

namespace Mms.Harness.Producing;

/// <summary>An outside solver, with the orders that it claims.</summary>
internal sealed record SolverEntry(string Name, OutsideSolver Solver, List<ClaimedOrder> Orders) : Entry(Name)
{
    public List<Norm> Norms => [.. Orders.Select(claim => claim.Norm).Distinct()];

    public override void RequireWellPosed(Problem problem)
    {
        problem.Data.Geometry.RequireParts(Solver.Domain);
        WellPosed.Require(problem, Solver.Domain, Solver.Time);
    }

    public override List<Claim> FirstClaims(Problem problem) =>
        [.. Orders.Select(claim => new OrderClaim(claim.Order, claim.Subject))];
}
