namespace Mms.Harness;

/// <summary>
/// The system of coordinates. In the curved ones x is the radius, and volumes have no factor 2π or 4π.
/// </summary>
public enum CoordinateSystem
{
    /// <summary>x, y and z.</summary>
    Cartesian,

    /// <summary>The radius x and, in 2D, the axis y. Volumes and faces have the factor x.</summary>
    Cylindrical,

    /// <summary>The radius x, in 1D. Volumes and faces have the factor x².</summary>
    Spherical,
}
