using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Plans;
using Mms.Harness.Problems;
using Mms.Harness.Producing;

namespace Mms.Harness.Trials;

/// <summary>
/// The battery under a stepper: one of the steady studies, made unsteady, in time alone and then with the grid.
/// </summary>
internal sealed class SteppedBattery
{
    private const int CellsForTimeAlone = 8;
    private const int FewestSteps = 16;
    private const double Duration = 0.5;

    // Radians in a unit of time in the joint study, and over the whole run in that of time alone.
    private const double Frequency = 3;

    // Stiffness may leave no more of a method's order than this.
    private const double StiffOrder = 2;

    private readonly SteppedScheme stepped;
    private readonly BatteryCase steady;
    private readonly SchemeEntry entry;
    private readonly double spaceOrder;

    private SteppedBattery(SteppedScheme stepped, BatteryCase steady)
    {
        this.stepped = stepped;
        this.steady = steady;
        entry = (SchemeEntry)steady.Plan.Entries[0];
        spaceOrder = entry.FirstClaims(steady.Plan.Problem)
            .OfType<OrderClaim>()
            .Select(claim => claim.Claimed)
            .DefaultIfEmpty()
            .Max();
    }

    private int Dimension => steady.Plan.Problem.Dimension;

    public static List<Plan> Plans(SteppedScheme stepped, BatteryOptions options)
    {
        if (options.Topics is true)
        {
            throw new InputException("the battery's topics are steady: ask for them without a stepper");
        }

        // 2D shows more than 1D and costs less than 3D, and unequal steps show more than equal ones.
        var chosen = new Battery(stepped.Scheme, options).Accepted()
            .Where(one => one.Plan.Problem is ConvectionDiffusion)
            .OrderBy(one => one.Plan.Problem.Dimension != 2)
            .ThenBy(one => one.Grid != "mapped")
            .FirstOrDefault()
            ?? throw new InputException(
                $"under a stepper the battery has only convection and diffusion, which {stepped.Name} does not take");
        var battery = new SteppedBattery(stepped, chosen);
        return [battery.TimeAlone(), battery.Joint(keepsEveryLevel: options.Cells is not null)];
    }

    // A power of two, so that the last digits of an eigenvalue do not reach a baseline.
    private static double RoundedDown(double time) => Math.ScaleB(1, Math.ILogB(time));

    // The grid is coarse and the steps are short enough that nothing is stiff, so a method shows its classical order.
    private Plan TimeAlone()
    {
        var grid = BatteryGrids.Of(steady.Grid, entry.Refinement.Box, cells: [CellsForTimeAlone]);
        var (stable, nonStiff) = StepsOn(grid, 0);
        var end = RoundedDown(FewestSteps * Math.Min(stable, nonStiff) / 2);
        int[] steps = [.. Enumerable.Range(0, 5).Select(level => FewestSteps << level)];
        return Planned("time", Unsteady(end, Frequency / end), grid.WithSteps(steps));
    }

    private Plan Joint(bool keepsEveryLevel)
    {
        // A level costs all its steps, so the finest steady one is left to settling.
        int[] cells = [.. entry.Refinement.Levels.Select(size => size.Cells).SkipLast(keepsEveryLevel ? 0 : 1)];
        var grids = BatteryGrids.Of(steady.Grid, entry.Refinement.Box, cells: cells);
        double Growth(int level, int power) => Math.Pow((double)cells[level] / cells[0], power);

        // The greatest first step that keeps every level stable, as it shrinks with h².
        var stable = Enumerable.Range(0, cells.Length).Min(level => StepsOn(grids, level).Stable * Growth(level, 2));
        var isConditional = double.IsFinite(stable);
        var keepsUp = Math.Min(stepped.Stepper.Order, StiffOrder) >= spaceOrder;
        var power = isConditional || !keepsUp ? 2 : 1;
        var fewest = isConditional ? 2 * FewestSteps : FewestSteps;
        var end = isConditional ? Math.Min(Duration, RoundedDown(fewest * stable / 2)) : Duration;
        int[] steps = [.. cells.Select((_, level) => (int)Math.Round(fewest * Growth(level, power)))];
        return Planned("joint", Unsteady(end, Frequency), grids.WithSteps(steps));
    }

    /// <summary>The stepper's greatest stable step on a level, and the step under which L is not stiff.</summary>
    private (double Stable, double NonStiff) StepsOn(Refinement grids, int index)
    {
        var problem = Unsteady(Duration, Frequency);
        var discretize = entry.Bind(problem).Discretize;
        var rung = grids.Levels[index];
        var grid = new SteppedGrid(
            discretize, problem, grids.GridAt(index), rung, isTimeAlone: false, system => new Drive(system));
        var level = grid.Run(rung, stepped.Stepper.Advance);
        var nonStiff = 1 / Math.Abs(level.Constants.GreatestDiagonal);
        var stable = level.StableStep ?? (level.FirstStep.Formula.IsExplicit ? nonStiff : double.PositiveInfinity);

        // Where no step is stable, any will do for the run to show that.
        return (stable > 0 ? stable : nonStiff, nonStiff);
    }

    private Problem Unsteady(double end, double frequency)
    {
        var waves = Battery.WavesFor(spaceOrder, Dimension);
        var phase = $"{frequency.Show("R")}*t";
        var solution = new BatteryProblems(Dimension)
            .Flattened($"exp(x/2)*sin({waves}*(2*x + 3*y + z) + 0.3 + {phase}) + x*(1 + y)*exp(-{phase}/3)");
        var problem = steady.Plan.Problem;
        var data = problem.Data with { Solution = ProblemData.Parse(Dimension, solution).Solution };
        return problem.With(data).WithTime(0, end);
    }

    private Plan Planned(string suffix, Problem problem, Refinement grids) =>
        Plan.Of($"battery-{Dimension}d-{steady.Grid}-{suffix}", problem, grids, stepped) with
        {
            Notes = steady.Plan.Notes,
        };
}
