namespace Mms.Tests;

/// <summary>A scheme for a custom equation, made of a function and some claims.</summary>
internal sealed class CustomSketch(
    Func<CustomEquation, RectangularGrid, Discretization> discretize, params Claim[] claims)
    : IScheme<CustomEquation, RectangularGrid>
{
    public string Name => "sketch";

    public Features Accepts => Features.Neumann;

    public static Refinement Line(params int[] cells) => Refinement.Uniform(Box.Unit(1), cells);

    public Discretization Discretize(CustomEquation problem, RectangularGrid grid) => discretize(problem, grid);

    public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) => claims;

    public RunResult Run(Problem problem, Refinement grids, IStepper stepper = null) =>
        new Study("study", problem, grids, stepper is null ? this : this.WithStepper(stepper)).Run()[0];
}
