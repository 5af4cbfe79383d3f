namespace Mms.Tests;

/// <summary>A scheme made of a function and some claims, which says what it accepts.</summary>
internal sealed class Accepting<TGrid>(
    Features accepts, Func<ConvectionDiffusion, TGrid, Discretization> discretize, params Claim[] claims)
    : IScheme<ConvectionDiffusion, TGrid>
    where TGrid : Grid
{
    public string Name => "accepting";

    public Features Accepts => accepts;

    public Discretization Discretize(ConvectionDiffusion problem, TGrid grid) => discretize(problem, grid);

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, TGrid grid) => claims;

    public RunResult Run(Problem problem, Refinement grids) => new Study("study", problem, grids, this).Run()[0];
}
