namespace Mms.Harness;

/// <summary>
/// What a problem may have besides Dirichlet data on a Cartesian domain. A scheme is refused any that it does not name.
/// </summary>
[Flags]
public enum Features
{
    /// <summary>Dirichlet data alone, Cartesian coordinates, and no reaction.</summary>
    None = 0,

    /// <summary>Neumann sides: the scheme writes each of <see cref="Node.Faces"/>.</summary>
    Neumann = 1,

    /// <summary>Robin sides: it also takes <see cref="Problem.Alpha"/> on them.</summary>
    Robin = 2,

    /// <summary>Periodic sides. The grid's links wrap around, so a scheme that uses only those needs no more.</summary>
    Periodic = 4,

    /// <summary>The term c u, from <see cref="ConvectionDiffusion.Reaction"/>.</summary>
    Reaction = 8,

    /// <summary>Cylindrical coordinates. The grid's volumes and faces carry the metric factor.</summary>
    Cylindrical = 16,

    /// <summary>Spherical coordinates, likewise.</summary>
    Spherical = 32,

    /// <summary>
    /// The scheme's claims allow for a K that jumps between materials, so the battery tries one. No problem is refused
    /// for the lack of this.
    /// </summary>
    Materials = 64,
}
