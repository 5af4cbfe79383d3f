using Mms.Harness.Checks;
using Mms.Harness.Posing;
using Mms.Harness.Producing;

namespace Mms.Harness.Plans;

/// <summary>An outside solver, with the orders that it claims.</summary>
internal sealed record SolverEntry(string Name, OutsideSolver Solver, List<ClaimedOrder> Orders) : Entry(Name)
{
    public override void RequireWellPosed(Problem problem)
    {
        problem.Data.Geometry.RequireParts(Solver.Domain);
        WellPosed.Require(problem, Solver.Domain, Solver.Time);
    }

    public override List<Claim> FirstClaims(Problem problem)
    {
        var statesItsRows = Solver.Launch.Matrix?.Rows is not null;
        List<Claim> orders = [.. Orders.Select(claim => new OrderClaim(claim.Order, claim.Subject))];
        Claim OfTheMatrix(Claim claim) =>
            claim.Needs.TakesAMatrix ? new OutsideMatrixClaim(claim, problem, statesItsRows).InPlaceOf(claim) : claim;

        return Demands.Insisting(Demands.WithOwn(orders, claim => [OfTheMatrix(claim)]), problem, OfTheMatrix);
    }

    public override IEnumerable<string> Warnings(Problem problem) => ClaimedOrders.Warnings(Orders, problem);

    public override IDoor Door(Job job, RunOptions options)
    {
        var kept = options.Logs is { } logs ? Path.Combine(logs, job.FileName) : null;
        return new ProgramDoor(job.Problem, Solver, Orders.Select(claim => claim.Norm), kept)
        {
            ReadsTheMatrix = FirstClaims(job.Problem)
                .Exists(claim => claim.Needs == Views.Matrix && options.Makes(claim.Check)),
        };
    }

    public override IClaimant Claimant(Problem problem, RunOptions options) => new FixedClaims(FirstClaims(problem));
}
