using Mms.Harness.Checks;
using Mms.Harness.Plans;

namespace Mms.Harness.Trials;

/// <summary>
/// Chooses studies for a scheme: on each kind of grid, the hardest problems that it does not refuse; then one for each
/// topic that it accepts. Users keep baselines of these studies, so their names, problems and grids are promises.
/// </summary>
internal sealed class Battery(IScheme scheme, BatteryOptions options)
{
    private const int RefusalsShown = 3;

    private const string NoConvection = "The scheme ignores the velocity, so the battery gave it none. "
        + "If it is meant for diffusion alone, have it refuse a velocity.";

    private readonly List<string> refusals = [];
    private readonly List<string> mismatches = [];

    public List<Plan> Plans()
    {
        options.RequireSound();
        if (scheme is SteppedScheme stepped)
        {
            return SteppedBattery.Plans(stepped, options);
        }

        // 3D is slow, and one grid there shows what the third axis adds.
        string Sort(Plan plan) =>
            plan.Problem.Dimension == 3 && options.Grids is null ? "3d" : plan.Setup.Problem + plan.Setup.Grid;
        var cases = Accepted();
        var topics = BatteryTopic.For(scheme, options.Topics).Select(topic => PlanOn(topic, cases)).OfType<Plan>();
        return [.. cases.Select(one => one.Plan).DistinctBy(Sort), .. topics];
    }

    /// <summary>For each kind of grid and sort of problem, the hardest that the scheme takes.</summary>
    public List<BatteryCase> Accepted()
    {
        var cases = Enumerable.Range(1, 3).SelectMany(d => AcceptedOn(options.KindsIn(d), d)).ToList();

        // Equal steps hide faults, so they are only for a scheme that takes nothing else.
        if (cases.Count == 0 && options.Allows("uniform", 2))
        {
            cases = [.. AcceptedOn([BatteryGrids.Square], dimension: 2)];
        }
        if (cases.Count == 0)
        {
            // The reason that the scheme gives most often is the one that no easier problem gets round.
            var own = refusals.CountBy(reason => reason).OrderByDescending(pair => pair.Value).Select(pair => pair.Key);
            var reasons = string.Join("; ", own.Union(mismatches).Take(RefusalsShown));
            throw new InputException($"{scheme.Name} refuses every problem of the battery: {reasons}");
        }
        return cases;
    }

    private IEnumerable<BatteryCase> AcceptedOn(string[] kinds, int dimension) =>
        from kind in kinds
        from family in new BatteryProblems(dimension).Families()
        let name = $"battery-{dimension}d-{kind}{family.Suffix}"
        from plan in Hardest(name, kind, BatteryGrids.BoxOf(kind, dimension), family.Problems)
        select new BatteryCase(kind, plan);

    /// <summary>One study, on the first of the topic's grids that the scheme takes. Null if it refuses all.</summary>
    private Plan? PlanOn(BatteryTopic topic, List<BatteryCase> cases)
    {
        var plans =
            from grid in topic.Grids()
            where cases.Exists(one => (one.Grid, one.Plan.Problem.Dimension) == grid)
            let box = topic.BoxOf(grid.Kind, grid.Dimension)
            let name = $"battery-{grid.Dimension}d-{grid.Kind}-{topic.Name}"
            from plan in Hardest(name, grid.Kind, box, topic.Problems(new(box)))
            select plan with { MayLackBaseline = true };
        return plans.FirstOrDefault();
    }

    private IEnumerable<Plan> Hardest(string name, string kind, Box box, IEnumerable<Func<int, Problem>> problems) =>
        problems.Select(problem => Tried(name, kind, box, problem)).OfType<Plan>().Take(1);

    private static bool IgnoresVelocity(BoundScheme bound, Problem problem, Grid grid, Discretization system)
    {
        var still = problem.WithCoefficients((key, value) => key == "velocity" ? 0 : value);
        return bound.Discretize(still, grid).L.Matrix.All().SequenceEqual(system.L.Matrix.All());
    }

    // High orders need more waves, to stay clear of round-off.
    public static int WavesFor(double order, int dimension) => (order, dimension) switch
    {
        ( < 3, _) or (_, 3) => 1,
        ( < 5, _) => 2,
        _ => 4,
    };

    private Plan? Tried(string name, string kind, Box box, Func<int, Problem> pose)
    {
        var problem = pose(1);
        var grids = BatteryGrids.Of(kind, box, cells: options.Cells);
        var isOfItsKind = false;
        try
        {
            var bound = BoundScheme.Of(scheme, problem, grids.GridType);
            isOfItsKind = true;
            var grid = grids.GridAt(0);
            var system = bound.Discretize(problem, grid);

            // A scheme that never looks at the velocity is one for diffusion alone. It is told so, not failed for it.
            if (problem is ConvectionDiffusion { HasVelocity: true } && IgnoresVelocity(bound, problem, grid, system))
            {
                refusals.Add(NoConvection);
                return null;
            }
            var order = bound.Claims(problem, grid)
                .OfType<OrderClaim>()
                .Select(claim => claim.Claimed)
                .DefaultIfEmpty()
                .Max();
            var suited = BatteryGrids.Of(kind, box, order, options.Cells);
            var plan = Plan.Of(name, pose(WavesFor(order, problem.Dimension)), suited, scheme);
            return plan with { Notes = refusals.Contains(NoConvection) ? [NoConvection] : [] };
        }
        catch (InputException refusal)
        {
            (isOfItsKind ? refusals : mismatches).Add(refusal.Message);
            return null;
        }
        catch (Exception)
        {
            // Only a refusal excuses a problem. The study's run meets this fault again, and reports it.
            return Plan.Of(name, problem, grids, scheme);
        }
    }
}

/// <summary>A study of the battery, and its kind of grid.</summary>
internal sealed record BatteryCase(string Grid, Plan Plan);
