namespace Mms.Tests;

/// <summary>A real scheme with its own claims, all of them promised, and a change to what it builds.</summary>
internal sealed class Tampered<TGrid>(
    IScheme<ConvectionDiffusion, TGrid> scheme, Func<Discretization, ConvectionDiffusion, TGrid, Discretization> change)
    : IScheme<ConvectionDiffusion, TGrid>
    where TGrid : Grid
{
    public string Name => "tampered";

    public Discretization Discretize(ConvectionDiffusion problem, TGrid grid) =>
        change(scheme.Discretize(problem, grid), problem, grid);

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, TGrid grid) =>
        scheme.Claims(problem, grid).Select(claim => claim.Promised());

    public RunResult Run(Problem problem, Refinement grids) => new Study("study", problem, grids, this).Run()[0];
}
