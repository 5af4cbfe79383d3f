using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The errors that rounding leaves in one field of a solver's output, at each point.</summary>
/// <param name="Level">The level.</param>
/// <param name="Domain">Its domain.</param>
/// <param name="Field">The field on that level.</param>
/// <param name="Slopes">The exact field's mean slope along each axis.</param>
/// <param name="Resolution">How far printing may have moved each coordinate.</param>
internal sealed record RoundOff(Rung Level, Domain Domain, MeasuredField Field, Point Slopes, Point Resolution)
{
    // The mean size of an error that is spread evenly up to a bound, as a share of it.
    private const double Typical = 0.6;

    /// <summary>
    /// Double precision alone. The solver's matrix is not known, so its rounding is taken to grow as a second
    /// difference's does. A box far from the origin loses digits in its coordinates, too.
    /// </summary>
    public double OfDouble
    {
        get
        {
            var growth = 4 + 0.02 * SquaredCells + Math.Sqrt(Level.Steps ?? 0);
            return Rounding.Unit * (Field.Size * growth + Slopes.Dot(DistanceFromOrigin));
        }
    }

    /// <summary>What the values lost when they were stored and printed.</summary>
    public double OfValues => Typical * Field.Precision.Resolution(Field.Size);

    public double OfCoordinates => Typical * Slopes.Dot(Resolution);

    public double Total => OfDouble + OfValues + OfCoordinates;

    /// <summary>The most that a solver which computes in single precision may lose.</summary>
    public double MostOfSingle =>
        ColumnPrecision.SingleUnit * Field.Size * (20 + (SquaredCells + (Level.Steps ?? 0)) / 2);

    private double SquaredCells => Math.Pow(Field.Support.Count, 2.0 / Domain.Dimension);

    private Point DistanceFromOrigin =>
        Domain.PerAxis(axis => Math.Max(0, Math.Max(Domain.Bounds.Low[axis], -Domain.Bounds.High[axis])));
}
