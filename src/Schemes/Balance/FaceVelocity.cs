namespace Mms.Schemes;

/// <summary>b = v·n on the face of a link from this node.</summary>
internal delegate double FaceVelocity(int node, in Link link);

/// <summary>The ways to take b.</summary>
internal static class FaceVelocities
{
    /// <summary>The problem's own b, on a grid that knows the ends of its faces.</summary>
    public static FaceVelocity On(ConvectionDiffusion problem, Grid grid) =>
        (int node, in Link link) => problem.NormalVelocity(grid, node, link);

    /// <summary>v·n where the link meets its face, as in the papers.</summary>
    public static double VelocityAlong(this ConvectionDiffusion problem, in Link link) =>
        problem.Velocity(link.Midpoint).Dot(link.Direction);

    /// <summary>∫ v·n over a face, from the stream function. Round a cell these cancel, so div v = 0.</summary>
    public static double FluxBetween(this ConvectionDiffusion problem, (Point Left, Point Right) ends) =>
        problem.StreamFunction(ends.Left) - problem.StreamFunction(ends.Right);
}
