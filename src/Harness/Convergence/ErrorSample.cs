using Mms.Harness.Results;

namespace Mms.Harness.Convergence;

/// <summary>The error at one step, and the error that rounding alone would leave there, if that is known.</summary>
internal sealed record ErrorSample(double Step, double Error, double? Floor = null)
{
    /// <summary>An error within this factor of its round-off floor is set aside.</summary>
    public const double FloorMargin = 10;

    // With no floor given, errors are taken to be of a solution of size 1.
    private const double AssumedFloor = 1e-15;

    public double FloorOrAssumed => Floor ?? AssumedFloor;

    public bool IsRoundOff => Error <= FloorMargin * FloorOrAssumed;

    public string Place => $"h = {Step.Show()}";

    public static double Order(ErrorSample coarse, ErrorSample fine) =>
        (Math.Log(coarse.Error) - Math.Log(fine.Error)) / Math.Log(coarse.Step / fine.Step);

    /// <summary>One value from the finding on each level.</summary>
    public static List<ErrorSample> Of(IEnumerable<Finding> findings, Func<Finding, double?> error) =>
        [.. findings.Select(finding =>
            new ErrorSample(finding.H ?? double.NaN, error(finding) ?? double.NaN, finding.Floor))];
}
