namespace Mms.Schemes;

/// <summary>b = v·n on the face of a link from this node.</summary>
internal delegate double FaceVelocity(int node, in Link link);

/// <summary>The two ways to take b.</summary>
internal static class FaceVelocities
{
    /// <summary>v·n where the link meets its face, as in the papers.</summary>
    public static double VelocityAlong(this ConvectionDiffusion problem, in Link link) =>
        problem.Velocity(link.Midpoint).Dot(link.Direction);

    /// <summary>∫ v·n over a face, from the stream function. Round a cell these cancel, so div v = 0.</summary>
    public static double FluxBetween(this ConvectionDiffusion problem, (Point Left, Point Right) ends) =>
        problem.StreamFunction(ends.Left) - problem.StreamFunction(ends.Right);
}
