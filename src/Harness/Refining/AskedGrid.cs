using Mms.Harness.Problems;

namespace Mms.Harness.Refining;

/// <summary>What one level asks of a solver's grid: a domain, a step in space, and perhaps the mesh itself.</summary>
internal sealed record AskedGrid(Domain Domain, double Step, TriangleMesh? Mesh = null)
{
    /// <summary>The cells along the longest side.</summary>
    public double Cells => Domain.Bounds.LongestSide / Step;

    /// <summary>The box, if the domain is all of it.</summary>
    public Box? WholeBox => Domain is BoxDomain ? Domain.Bounds : null;

    /// <summary>The steps of a solver that takes as many cells along each side.</summary>
    public Point FinestSteps => 1 / Cells * Domain.Bounds.Sides;

    // Two triangles make a cell.
    public static AskedGrid Of(TriangleMesh mesh) => new(OutlinedDomain.Of(mesh), Math.Sqrt(2) * mesh.Step, mesh);

    /// <summary>The cells across an axis of a solver that takes the same step along each.</summary>
    public double FewestCells(int axis) => Math.Max(1, Domain.Bounds.Sides[axis] / Step);
}
