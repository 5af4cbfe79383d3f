namespace Mms.Numerics;

/// <summary>
/// A piece of a grid's boundary: the side of one cell, or one edge of a mesh, with its physical tags.
/// </summary>
internal sealed record BoundaryPatch(Point Centre, Point Normal, IReadOnlyList<string> Tags);

/// <summary>What a problem asks of a grid, beyond Dirichlet data all round a Cartesian domain.</summary>
/// <param name="Metric">m in the factor x^m: 1 in cylindrical coordinates, 2 in spherical ones.</param>
/// <param name="PeriodicAxes">The axes whose two ends are one.</param>
/// <param name="FluxParts">For each patch, its <see cref="BoundaryFace.Part"/>; null for Dirichlet data.</param>
internal sealed record GridLayout(
    int Metric, IReadOnlyList<int> PeriodicAxes, Func<Box, IReadOnlyList<BoundaryPatch>, int?[]> FluxParts);
