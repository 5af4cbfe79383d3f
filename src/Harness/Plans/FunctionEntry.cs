using Mms.Harness.Posing;
using Mms.Harness.Producing;

namespace Mms.Harness.Plans;

/// <summary>A solver in C# that shows no matrix, with the order that it claims.</summary>
internal sealed record FunctionEntry(SolverFunction Solver, Refinement Refinement, Claim Order) : Entry("the solver")
{
    /// <summary>The order in which its values are read; null for that of the grid's nodes.</summary>
    public ValueLayout? Layout { get; init; }

    public override void RequireWellPosed(Problem problem) =>
        WellPosed.Require(problem, Refinement.Domain, problem.Data.Time);

    public override List<Claim> FirstClaims(Problem problem) => [Order];

    public override IDoor Door(Job job, RunOptions options) =>
        new FunctionDoor(Solver, job.Problem, Refinement, Layout);

    public override IClaimant Claimant(Problem problem, RunOptions options) => new FixedClaims([Order]);
}
