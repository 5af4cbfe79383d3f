namespace Mms.Harness.Discrete;

/// <summary>What rounding leaves to be seen on a level. All are relative differences.</summary>
/// <param name="Tolerance">The most that rounding explains between two entries. A greater difference refutes.</param>
/// <param name="Resolution">The most that may pass. Between the two, a fault could hide in the rounding.</param>
internal sealed record Precision(double Tolerance, double Resolution)
{
    /// <summary>The rounding of an entry that is a short formula of exact numbers.</summary>
    public const double OfAnEntry = 64 * Rounding.Unit;

    /// <summary>A difference above this is not passed, however coarse the rounding is.</summary>
    public const double CoarsestResolution = 1e-6;

    /// <summary>The relative difference between another code's entries that counts as none, by default.</summary>
    public const double OfABareMatrix = 1e-13;

    public const string Remedy = "a box nearer to the origin, less thin, or with fewer cells would settle it";

    /// <summary>A tolerance that the user has set is taken at its word.</summary>
    public static Precision Stated(double tolerance) => new(tolerance, tolerance);

    /// <summary>A step may be a difference of coordinates, so along each axis it is rounded relative to them.</summary>
    public static Precision Of(Grid grid, double step)
    {
        var steps = Enumerable.Range(0, grid.Dimension).Sum(axis => grid.StepsFromOrigin(axis, step));
        var tolerance = OfAnEntry * (1 + steps);
        return new(tolerance, Math.Min(tolerance, CoarsestResolution));
    }

    /// <summary>For entries that are differences of a residual, and have half the digits.</summary>
    public Precision OfDifferences() => new(Math.Max(Tolerance, 10 * CoarsestResolution), CoarsestResolution);

    public Precision NoCoarserThan(double resolution) => this with { Resolution = Math.Min(Resolution, resolution) };
}
