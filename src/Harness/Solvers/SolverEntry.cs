using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Posing;

namespace Mms.Harness.Solvers;

/// <summary>An outside solver, with the order that it claims.</summary>
internal sealed record SolverEntry(string Name, OutsideSolver Solver, double Order) : Entry(Name)
{
    public List<Norm> Norms => [.. (Demands.Norms ?? [Norm.L2, Norm.Max]).Distinct()];

    public override void RequireWellPosed(Problem problem)
    {
        problem.Data.Geometry.RequireParts(Solver.Domain);
        WellPosed.Require(problem, Solver.Domain, Solver.Time);
    }

    /// <summary>In a system each field stands alone, so that a small one cannot hide.</summary>
    public override List<Claim> FirstClaims(Problem problem)
    {
        IEnumerable<string> Subjects(string norm) =>
            problem.Fields is [_] ? [norm] : problem.Fields.Select(field => $"{norm}-{field}");

        return [.. Norms.Select(Names.Of).SelectMany(Subjects).Select(subject => new OrderClaim(Order, subject))];
    }
}
