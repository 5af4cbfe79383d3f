using Mms.Harness.Refining;

namespace Mms.Harness;

// Levels in time as well as in space.
public sealed partial class Refinement
{
    internal bool RefinesTimeAlone => Ladder.RefinesTimeAlone;

    /// <summary>
    /// These grids with a number of time steps for each, or one for all. One grid with several numbers shows the order
    /// in time alone.
    /// </summary>
    public Refinement WithSteps(params int[] steps)
    {
        Limits.Require(steps.DefaultIfEmpty().Max(), Limits.Steps, "steps of a level");
        return On(Ladder.WithSteps(steps).Rising());
    }
}
