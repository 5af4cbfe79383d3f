using Mms.Harness.Problems;

namespace Mms.Harness.Judging;

/// <summary>
/// A negative c or α lets errors grow as e^(r t). A stepper of first order gets that exponent wrong by r² τ T/2, and
/// until that is small the errors may be of any size and order. A mild growth excuses nothing.
/// </summary>
internal sealed class UnresolvedGrowth : IDoubt
{
    // At this value of r² τ T the factor of growth is off by 65%, which still moves an order by tenths.
    private const double MostDefect = 1;

    // Enough points and times to meet any part of the run in which a smooth coefficient is strongly negative.
    private const int Probes = 200;
    private const int Times = 9;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        var judged = evidence.Levels.TakeLast(OrderRules.FewestLevels).ToList();
        if (judged is not [{ Rung.Steps: { } steps, Problem: ConvectionDiffusion problem } coarsest, ..]
            || problem.Data.Time is not var (start, end))
        {
            return null;
        }
        var rate = Enumerable.Range(0, Times)
            .Max(k => Rate(problem.At(start + k * (end - start) / (Times - 1)), coarsest.Domain));
        var exponent = rate * (end - start);
        var needed = Math.Ceiling(exponent * exponent / MostDefect);
        return !(steps < needed) ? null : new(
            $"But the equation lets errors grow by up to exp({exponent.Show("G3")}), "
                + $"and {steps} steps do not resolve that. "
                + $"Three levels of {needed.Show("F0")} steps or more, or a shorter run, would settle it.",
            FinerLevelsHelp: true);
    }

    // A side with α < 0 feeds the mode exp(α x/k) at the rate α²/k, and the constant at the rate |α|/l.
    private static double Rate(ConvectionDiffusion problem, Domain domain)
    {
        var ofReaction = domain.Probes.Take(Probes).Max(point => -problem.Reaction(point));
        var thinnest = domain.Axes.Min(axis => domain.Bounds.Sides[axis]);
        var ofSides =
            from part in problem.Data.Geometry.Parts
            where part.Alpha is not null
            from patch in domain.Patches().Where(patch => part.Has(patch, domain.Bounds)).Take(Probes)
            let gain = -part.Alpha?.Unchecked(patch.Centre, problem.Now) ?? 0
            where gain > 0
            select gain * gain / problem.Diffusion(patch.Centre, patch.Normal) + gain / thinnest;
        return Math.Max(0, ofReaction) + ofSides.DefaultIfEmpty().Max();
    }
}
