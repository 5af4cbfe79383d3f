namespace Mms.Tests;

/// <summary>A scheme's own claims, made of a discretisation that is not quite its own.</summary>
internal sealed class Impostor<TProblem>(
    IScheme<TProblem, RectangularGrid> claimant, Func<TProblem, RectangularGrid, Discretization> discretize)
    : IScheme<TProblem, RectangularGrid>
    where TProblem : Problem
{
    public string Name => "tampered";

    public Discretization Discretize(TProblem problem, RectangularGrid grid) => discretize(problem, grid);

    public IEnumerable<Claim> Claims(TProblem problem, RectangularGrid grid) => claimant.Claims(problem, grid);

    public RunResult Run(TProblem problem, Refinement grids) => new Study("study", problem, grids, this).Run()[0];
}
