namespace Mms.Harness.Producing;

/// <summary>One point of a map of the error.</summary>
internal readonly record struct ErrorSpot(Point Point, double Weight, double Error);

/// <summary>Sums a field's errors as they come, less a constant. They are scaled, so that no square is lost.</summary>
internal sealed class ErrorSums(Problem problem, string field, double scale, double constant)
{
    private const int MostSpots = 60_000;

    private double magnitudes;
    private double squares;
    private double slopes;
    private double sum;
    private double greatest;
    private double judgedWeight;
    private bool isAnyJudged;

    public double Weight { get; private set; }

    /// <summary>The weighted mean over the whole domain.</summary>
    public double Mean => scale * sum / Weight;

    /// <summary>The share of the error's square that its mean accounts for.</summary>
    public double ShareOfMean => squares > 0 && judgedWeight == Weight ? sum * sum / (Weight * squares) : 0;

    /// <summary>Null where there are too many to draw.</summary>
    public List<ErrorSpot>? Spots { get; private set; } = [];

    public void Add(Point point, double weight, double error, Point slope = default)
    {
        if (!double.IsFinite(error + slope.X + slope.Y + slope.Z))
        {
            throw new SolveException(
                $"the solver's output cannot be used: {field} is not finite at {point.Show(problem.Dimension)}");
        }
        var scaled = (error - constant) / scale;
        Weight += weight;
        sum += weight * scaled;
        if (!problem.IsJudgedAt(point))
        {
            return;
        }
        isAnyJudged = true;
        judgedWeight += weight;
        magnitudes += weight * Math.Abs(scaled);
        squares += weight * scaled * scaled;
        slopes += weight * (1 / scale * slope).Dot(1 / scale * slope);
        greatest = Math.Max(greatest, Math.Abs(error - constant));
        if (Spots?.Count >= MostSpots)
        {
            Spots = null;
        }
        Spots?.Add(new(point, weight, error - constant));
    }

    public double In(Norm norm)
    {
        if (!isAnyJudged)
        {
            throw new InputException(
                $"{problem.Data.ErrorsWhere?.Origin}: no point of the solver's output lies in the region");
        }
        return norm switch
        {
            Norm.Max => greatest,
            Norm.L1 => scale * magnitudes,
            Norm.H1 => scale * Math.Sqrt(slopes),
            _ => scale * Math.Sqrt(squares),
        };
    }
}
