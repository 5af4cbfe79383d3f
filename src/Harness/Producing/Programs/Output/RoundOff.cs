using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The errors that rounding leaves in one field of a program's output, at each point.</summary>
/// <param name="Level">The level.</param>
/// <param name="Domain">Its domain.</param>
/// <param name="Count">The number of the field's values.</param>
/// <param name="Size">The greatest of them.</param>
/// <param name="Precision">What the output shows of their digits.</param>
internal sealed record RoundOff(Rung Level, Domain Domain, int Count, double Size, ColumnPrecision Precision)
    : IRoundOff
{
    // The mean size of an error that is spread evenly up to a bound, as a share of it.
    private const double Typical = 0.6;

    // A loss of digits is worth a word once it is this many times the rounding of doubles.
    private const double Noticeable = 10;

    /// <summary>The exact field's mean slope along each axis.</summary>
    public required Point Slopes { get; init; }

    /// <summary>How far printing may have moved each coordinate.</summary>
    public required Func<Point> Resolution { get; init; }

    /// <summary>The solver's own, below which its errors mean nothing.</summary>
    public required double Tolerance { get; init; }

    public double Floor => Math.Max(Tolerance, OfDouble + OfValues + OfCoordinates);

    public double FloorInDouble => Math.Max(Tolerance, OfDouble);

    public Arithmetic? Arithmetic => Precision.Single == SinglePrecision.No ? null : new(
        IsSingle: true,
        IsSure: Precision.Single == SinglePrecision.Yes,
        ColumnPrecision.SingleUnit * Size * Arithmetic.Growth(Count, Domain.Dimension, Level.Steps));

    public LostDigits? LostDigits =>
        OfValues + OfCoordinates > Noticeable * OfDouble ? new(OfValues + OfCoordinates, Loss) : null;

    /// <summary>
    /// Double precision alone. The solver's matrix is not known, so its rounding is taken to grow as a second
    /// difference's does. A box far from the origin loses digits in its coordinates, too.
    /// </summary>
    private double OfDouble
    {
        get
        {
            var growth = 4 + 0.02 * Math.Pow(Count, 2.0 / Domain.Dimension) + Math.Sqrt(Level.Steps ?? 0);
            return Rounding.Unit * (Size * growth + Slopes.Dot(DistanceFromOrigin));
        }
    }

    /// <summary>What the values lost when they were stored and printed.</summary>
    private double OfValues => Typical * Precision.Resolution(Size);

    private double OfCoordinates => Typical * Slopes.Dot(Resolution());

    private Point DistanceFromOrigin =>
        Domain.PerAxis(axis => Math.Max(0, Math.Max(Domain.Bounds.Low[axis], -Domain.Bounds.High[axis])));

    private string Loss
    {
        get
        {
            if (OfCoordinates > OfValues)
            {
                return "The solver's coordinates have too few digits, and that hides the errors of its finest levels. "
                    + "Keep them in double precision, and print 17 significant digits.";
            }
            return Precision.Single == SinglePrecision.Yes
                ? "The solver's values are in single precision, and that hides the errors of its finest levels. "
                    + "Keep them in double precision."
                : "The solver prints too few digits for its finest levels, and that hides their errors. "
                    + "Print 17 significant digits.";
        }
    }
}
