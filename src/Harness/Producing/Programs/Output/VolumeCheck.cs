using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// Checks the sum of a field's weights. Weights that shrink with the step would flatter the l2 norm, and weights that
/// do not would wrong it.
/// </summary>
internal sealed class VolumeCheck(OutsideSolver solver, int metric)
{
    // How far the sum of the weights may move from level to level, and fall short of the box's volume without a word.
    private const double MostChangeOfVolume = 1.9;
    private const double MostOfTheBox = 0.6;
    private const int FewestCellsToWarn = 8;

    // The domain's volume comes from probes, and is known to a third of this.
    private const double MostUncovered = 0.015;

    public void Require(
        Rung level, int field, Support support, IEnumerable<WrittenOutput> earlier, List<string> warnings)
    {
        if (support.HasWeights)
        {
            foreach (var output in earlier.Reverse())
            {
                RequireSteady(support.Volume, output.Level, output.Supports[field].Volume);
            }
        }
        if (support.Volume == 0)
        {
            throw new SolveException("the solver's output is short: its points span no volume");
        }
        if (MissesMuchOfTheBox(level, support.Volume))
        {
            warnings.Add(
                "The weights add up to much less than the box's volume, so the l2 norm may miss a part of the domain.");
        }
    }

    /// <summary>What a mesh leaves out beside a curved boundary shrinks at least as fast as its step.</summary>
    public void RequireCover(IReadOnlyList<WrittenOutput> outputs)
    {
        if (outputs is not [.., { Supports: [{ Covered: { } before }, ..] } coarse, var fine]
            || fine.Supports[0].Covered is not { } covered)
        {
            return;
        }
        var domain = solver.GridOf(fine.Level).Domain;
        var whole = domain.Share * domain.VolumeOfBounds;
        var ratio = solver.GridOf(coarse.Level).Step / solver.GridOf(fine.Level).Step;
        var gap = 1 - covered / whole;
        var lasting = gap - Math.Abs(covered - before) / whole / (ratio - 1);
        if (ratio > 1 && lasting > Math.Max(MostUncovered, gap / 2))
        {
            throw new SolveException($"the solver's cells do not cover the domain: their volumes add up to "
                + $"{covered.Show()}, and on {coarse.Level.Name} to {before.Show()}, while the domain has about "
                + $"{whole.Show("G3")}");
        }
    }

    private void RequireSteady(double volume, Rung earlier, double before)
    {
        // Inner nodes alone lack the volume along the boundary, which on a coarse level is much.
        var asked = solver.GridOf(earlier);
        var lacking = asked.Domain.Axes.Aggregate(1.0, (product, axis) => product * (1 + 2 / asked.FewestCells(axis)));
        var growth = volume / before;
        if (growth < 1 / MostChangeOfVolume || growth > MostChangeOfVolume * lacking)
        {
            throw new SolveException($"the weights sum to {volume.Show()}, and on {earlier.Name} "
                + $"to {before.Show()}; each must be its point's volume");
        }
    }

    private bool MissesMuchOfTheBox(Rung level, double volume) =>
        solver.GridOf(level).WholeBox is { } box
        && level.Cells >= FewestCellsToWarn
        && volume < MostOfTheBox * VolumeOf(box);

    private double VolumeOf(Box box)
    {
        var factor = Radial.MeanFactor(metric, box.Low.X, box.High.X);
        return Enumerable.Range(0, box.Dimension).Aggregate(factor, (product, axis) => product * box.Sides[axis]);
    }
}
