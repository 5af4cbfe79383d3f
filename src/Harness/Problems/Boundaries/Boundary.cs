using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>
/// A part of the boundary with its condition, as in <c>Boundary.On("xmax").Robin("2 + y")</c>. The data are derived
/// from the solution. Any part that is not named has Dirichlet data.
/// </summary>
public sealed class Boundary
{
    private const string Origin = "boundary";

    private readonly Func<Scope, BoundaryPart> bind;

    private Boundary(Func<Scope, BoundaryPart> bind) => this.bind = bind;

    /// <summary>Sides of the box: "xmin", "xmax", "ymin", "ymax", "zmin" or "zmax".</summary>
    public static Boundary On(params string[] sides) =>
        new(scope => new(Origin) { Sides = Array.ConvertAll(sides, side => BoxSide.Named(side, scope.Dimension)) });

    /// <summary>The edges of a mesh file with one of these physical names or numbers.</summary>
    public static Boundary Tagged(params string[] tags) => new(_ => new(Origin) { Tags = [.. tags] });

    /// <summary>The faces whose centres lie in a region, such as <c>"x &lt; 0.5"</c>.</summary>
    public static Boundary Where(string region) =>
        new(scope => new(Origin) { Region = Formula.ParseRegion(region, Origin, scope.Copy(scope.Dimension)) });

    /// <summary>n·K grad u = g.</summary>
    public Boundary Neumann() => new(scope => bind(scope) with { Kind = BoundaryKind.Neumann });

    /// <summary>n·K grad u + α u = g, for this formula α.</summary>
    public Boundary Robin(string alpha) =>
        new(scope => bind(scope) with
        {
            Kind = BoundaryKind.Robin,
            Alpha = Formula.ParseScalar(alpha, "alpha", scope)
        });

    /// <summary>Each pair of opposite sides is one.</summary>
    public Boundary Periodic() => new(scope => bind(scope) with { Kind = BoundaryKind.Periodic });

    internal BoundaryPart In(Scope scope) => bind(scope);
}
