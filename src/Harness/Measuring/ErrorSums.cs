using Mms.Harness.Problems;
using Mms.Harness.Producing;
using Mms.Harness.Refining;

namespace Mms.Harness.Measuring;

/// <summary>
/// The one place where errors are summed: a field's, less a constant, over the region in which they are judged.
/// </summary>
internal sealed class ErrorSums(Problem problem, double constant) : ISampleSink
{
    private readonly Formula? region = problem.Data.ErrorsWhere;
    private Magnitudes errors;
    private Magnitudes roundings;
    private Magnitudes slopeErrors;
    private Magnitudes slopeRoundings;
    private double sum;
    private double judgedWeight;
    private bool isAnyJudged;

    public int Count { get; private set; }

    /// <summary>The sum of the weights, over the whole domain.</summary>
    public double Weight { get; private set; }

    /// <summary>The greatest magnitude of the exact field.</summary>
    public double Size { get; private set; }

    /// <summary>The weighted mean of the error, over the whole domain.</summary>
    public double Mean => sum / Weight;

    /// <summary>The share of the error's square that its mean accounts for; zero if only a region is judged.</summary>
    public double ShareOfMean =>
        errors.L2 > 0 && judgedWeight == Weight ? Math.Pow(Mean / errors.L2, 2) * Weight : 0;

    /// <summary>
    /// The sums of a field's samples, with their mean taken out if the field is known only up to one.
    /// </summary>
    public static ErrorSums Of(Action<ISampleSink> samples, Problem problem, int field)
    {
        var sums = new ErrorSums(problem, constant: 0);
        samples(sums);
        if (problem.FieldsUpToAConstant.Contains(field))
        {
            sums = new(problem, sums.Mean);
            samples(sums);
        }
        return sums;
    }

    public void Add(in Sample sample)
    {
        var error = sample.Value - sample.Exact - constant;
        var weight = sample.Weight;
        Count++;
        Weight += weight;
        Size = Math.Max(Size, Math.Abs(sample.Exact));
        sum += weight * error;
        if (region is not null && !problem.IsJudgedAt(sample.Point))
        {
            return;
        }
        isAnyJudged = true;
        judgedWeight += weight;
        errors.Add(weight, error);
        roundings.Add(weight, sample.Rounding);
        slopeErrors.Add(weight, sample.SlopeError);
        slopeRoundings.Add(weight, sample.SlopeRounding);
    }

    /// <summary>An error at a point as it enters the sums: less the constant, and zero outside the region.</summary>
    public double AsJudged(Point point, double error) => problem.IsJudgedAt(point) ? error - constant : 0;

    public void RequireAny(Rung rung)
    {
        if (!isAnyJudged)
        {
            throw new InputException($"{region?.Origin}: no point of the level of {rung.Name} lies in the region");
        }
    }

    /// <summary>A norm of the error, and the same norm of the samples' own rounding.</summary>
    public (double Error, double Rounding) In(Norm norm) => norm switch
    {
        Norm.Max => (errors.Greatest, roundings.Greatest),
        Norm.L1 => (errors.L1, roundings.L1),
        Norm.H1 => (slopeErrors.L2, slopeRoundings.L2),
        _ => (errors.L2, roundings.L2),
    };

    /// <summary>
    /// Weighted sums of magnitudes. The squares are of shares of the greatest, so none overflows or is lost.
    /// </summary>
    private struct Magnitudes
    {
        private double squares;

        public double Greatest { get; private set; }

        public double L1 { get; private set; }

        public readonly double L2 => double.IsFinite(Greatest) ? Greatest * Math.Sqrt(squares) : double.NaN;

        public void Add(double weight, double value)
        {
            if (value == 0)
            {
                return;
            }
            var size = Math.Abs(value);
            if (!(size <= Greatest))
            {
                squares *= Square(Greatest / size);
                Greatest = Math.Max(Greatest, size);
            }
            L1 += weight * size;
            squares += weight * Square(size / Greatest);
        }

        private static double Square(double value) => value * value;
    }
}
