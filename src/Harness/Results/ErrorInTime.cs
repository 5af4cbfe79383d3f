namespace Mms.Harness.Results;

internal sealed record ErrorInTime(double Time, double Error);
