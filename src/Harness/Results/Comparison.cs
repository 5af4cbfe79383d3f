namespace Mms.Harness.Results;

/// <summary>
/// A run beside another scheme's baseline. Each order is the pair of ours and theirs, between the last two shared
/// levels.
/// </summary>
internal sealed record Comparison(
    string Scheme,
    IReadOnlyList<ErrorRatios> Levels,
    IReadOnlyDictionary<string, double[]> Orders,
    IReadOnlyList<string> Gained,
    IReadOnlyList<string> Lost);

/// <summary>The other scheme's errors on a level, and ours divided by them.</summary>
internal sealed record ErrorRatios(
    int Cells,
    double H,
    IReadOnlyDictionary<string, double> Errors,
    IReadOnlyDictionary<string, double> Ratios);
