using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>What the equation lets through the flux sides, taken from the problem and not from the scheme.</summary>
internal static class BoundaryFlow
{
    /// <summary>Σ S v·n over each node's faces; null if no fluid crosses a flux side.</summary>
    public static double[]? Of(LinearSystem level)
    {
        if (level.Problem is not ConvectionDiffusion { HasVelocity: true } problem)
        {
            return null;
        }
        var outflow = new double[level.Space.Count];
        foreach (var face in level.Space.Faces.All.Where(face => face.Area > 0))
        {
            outflow[face.Node] += face.Area * problem.NormalVelocity(face);
        }
        return outflow.AsSpan().ContainsAnyExcept(0) ? outflow : null;
    }
}
