using Mms.Harness.Convergence;

namespace Mms.Harness.Judging;

/// <summary>
/// Errors on their way to a floor. A right scheme's error with something fixed added is ‖a s + b‖, with s = h^p. That
/// is convex in s, and changes no faster than ‖a‖ s. An error of lower order is concave in s, whatever is added to it.
/// </summary>
internal sealed class Plateau
{
    /// <summary>An order nearer to zero than this is flat.</summary>
    public const double Flat = OrderRefutation.Stalled;

    // Orders this near to each other are steady. Those that bend towards a floor differ by far more.
    private const double Steady = 0.03;

    // How far below the claim the order of the errors' differences may lie, as a share of it.
    private const double Shortfall = 0.125;

    // The same for errors that still fall fast. A floor that showed in them would bend the next order at once.
    private const double ShortfallOfAFall = 0.25;

    // The next power of h may change the error by as much again as the leading one does.
    private const double Leeway = 2;

    // An error that nearly halves twice in a row is falling. Noise does that only by rare chance.
    private const double LeastFall = 1.8;

    // An order that keeps less of itself in one halving may be sinking into a floor.
    private const double KeptShare = 0.8;

    private readonly List<ErrorSample> samples;
    private readonly double claimed;

    private Plateau(List<ErrorSample> samples, double claimed)
    {
        this.samples = samples;
        this.claimed = claimed;
        Orders = [.. samples.Zip(samples.Skip(1), ErrorSample.Order)];
    }

    public List<double> Orders { get; }

    public ErrorSample Finest => samples[^1];

    /// <summary>Whether the last errors have stalled, or bend as a right scheme's do above a fixed error.</summary>
    public bool IsNear =>
        Orders[^1] < Flat || Wavers || (Math.Abs(Orders[^1] - Orders[^2]) >= Steady && IsConvex(Power));

    /// <summary>Whether they go on falling at a lower order, which no floor explains, however noisy it is.</summary>
    public bool IsASteadyFall => samples[^3].Error > LeastFall * samples[^2].Error
        && samples[^2].Error > LeastFall * Finest.Error
        && Orders[^1] > KeptShare * Orders[^2]
        && !IsConvex(claimed - ShortfallOfAFall);

    /// <summary>By the triangle inequality, two errors together bound ‖a‖, and that bounds the next change.</summary>
    public bool GrowsTooFast
    {
        get
        {
            var before = samples[^2];
            var bound = samples[..^2].Min(coarse => (coarse.Error + before.Error) / Shrinkage(coarse, before, Power));
            var mostChange = Leeway * bound * Shrinkage(before, Finest, Power);
            return Orders[^1] < -Flat && Finest.Error - before.Error > mostChange;
        }
    }

    // The error has risen a little, and fallen back as little.
    private bool Wavers => Orders[^1] < 2 * Flat && Math.Abs(Orders[^1] + Orders[^2]) < Flat;

    private double Power => claimed - Shortfall * Math.Max(2, claimed);

    /// <summary>Null if too few of the errors stand above their floors.</summary>
    public static Plateau? Of(IEnumerable<ErrorSample> samples, double claimed) =>
        samples.Where(sample => !sample.IsRoundOff).ToList() is { Count: >= OrderRules.FewestLevels } used
            ? new(used, claimed)
            : null;

    /// <summary>
    /// The orders of the differences between levels, in which a fixed error cancels; none unless they fall.
    /// </summary>
    public List<double> OrdersOfDifferences()
    {
        var differences = samples
            .Zip(samples.Skip(1), (coarse, fine) => fine with { Error = coarse.Error - fine.Error })
            .ToList();
        return differences.TrueForAll(difference => difference.Error > 0)
            ? [.. differences.Zip(differences.Skip(1), ErrorSample.Order)]
            : [];
    }

    private bool IsConvex(double power) =>
        Slope(samples[^2], samples[^1], power) <= Slope(samples[^3], samples[^2], power);

    private double Slope(ErrorSample coarse, ErrorSample fine, double power) =>
        (coarse.Error - fine.Error) / Shrinkage(coarse, fine, power);

    private double Shrinkage(ErrorSample coarse, ErrorSample fine, double power) =>
        Math.Pow(coarse.Step / samples[0].Step, power) - Math.Pow(fine.Step / samples[0].Step, power);
}
