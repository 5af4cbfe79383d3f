using Mms.Harness.Convergence;
using Mms.Harness.Producing;

namespace Mms.Harness.Measuring;

/// <summary>The errors of one field on one level, in every norm that needs only weights.</summary>
internal sealed class FieldErrors
{
    // Lost digits hide an error that is within this factor of being set aside for them.
    private const double Noticeable = 10;

    private readonly ErrorSums? integrals;
    private readonly IRoundOff? roundOff;
    private readonly double step;

    public FieldErrors(FieldSamples samples, SolvedLevel level, int field)
    {
        AtPoints = ErrorSums.Of(samples.Values, level.Problem, field);
        integrals = samples.Integrands is { } integrands ? ErrorSums.Of(integrands, level.Problem, field) : null;
        AtPoints.RequireAny(level.Rung);
        integrals?.RequireAny(level.Rung);
        roundOff = samples.RoundOff;
        step = level.Asked.Step;
    }

    public ErrorSums AtPoints { get; }

    /// <summary>Says which digits the output has lost, if that hides this field's error.</summary>
    public string? LostDigits => roundOff?.LostDigits is { } loss
        && Noticeable * ErrorSample.FloorMargin * loss.Size > AtPoints.In(Norm.Max).Error
            ? loss.Words
            : null;

    public Measured In(Norm norm)
    {
        var sums = norm is Norm.L2 or Norm.H1 ? integrals ?? AtPoints : AtPoints;
        var (error, rounding) = sums.In(norm);
        var ofOne = NormOfOne(norm, sums.Weight);
        return new(error, rounding + ofOne * (roundOff?.Floor ?? 0))
        {
            Size = ofOne * AtPoints.Size,
            FloorInDouble = ofOne * roundOff?.FloorInDouble,
            Arithmetic = roundOff?.Arithmetic is { } own ? own with { Reach = ofOne * own.Reach } : null,
        };
    }

    // The norm of an error of size 1 at every point. In h1 it is one that changes its sign from each point to the next.
    private double NormOfOne(Norm norm, double volume) => norm switch
    {
        Norm.Max => 1,
        Norm.L1 => volume,
        Norm.H1 => Math.Sqrt(volume) / step,
        _ => Math.Sqrt(volume),
    };
}
