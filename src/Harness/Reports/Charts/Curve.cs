namespace Mms.Harness.Reports;

/// <summary>
/// Values against the step. Curves of one Style share a colour and a marker; a reference curve is dashed.
/// </summary>
internal sealed record Curve(
    string Label, int Style, IReadOnlyList<(double H, double Value)> Points, bool IsReference = false);
