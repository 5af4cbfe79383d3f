namespace Mms.Harness;

/// <summary>The error at one step, and the error that rounding alone would leave there, if that is known.</summary>
internal sealed record ErrorSample(double Step, double Error, double? Floor = null)
{
    // With no floor given, errors are taken to be of a solution of size 1.
    private const double AssumedFloor = 1e-15;

    public double FloorOrAssumed => Floor ?? AssumedFloor;

    public bool IsRoundOff => Error <= OrderJudge.FloorMargin * FloorOrAssumed;

    public string Place => $"h = {Step.Show()}";
}
