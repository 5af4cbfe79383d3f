using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>Reads a program's output level by level, and holds each against those before.</summary>
internal sealed class OutputHistory(Problem problem, OutsideSolver solver)
{
    private const int SlopeProbes = 256;

    private readonly List<WrittenOutput> outputs = [];
    private readonly List<string> warnings = [];
    private readonly VolumeCheck volumes = new(solver, problem.Data.Geometry.Metric);
    private Point[] slopes = [];
    private GridSequence[]? grids;

    public List<string> Warnings => [.. warnings.Concat(OutputWarnings.OfSetAside(outputs)).Distinct()];

    /// <exception cref="SolveException">It cannot be trusted. The message is a clause that names the cause.</exception>
    public List<FieldSamples> Read(Rung level, string path, Norm[] norms)
    {
        grids ??= Start(solver.GridOf(level).Domain);
        var output = SolverOutput.Read(path, new(problem, solver, level, norms, warnings));
        foreach (var (index, field) in output.Fields.Index())
        {
            if (field.Support.Grid is { } grid)
            {
                volumes.Require(level, index, field.Support, outputs, warnings);
                grids[index].Add(level.Name, grid);
            }
        }
        outputs.Add(new(level, [.. output.Fields.Select(field => field.Support)], output.SetAside));
        return [.. output.Fields.Select((field, index) => WithRoundOff(level, field, index))];
    }

    /// <summary>Refuses grids that, taken together, are not those asked for.</summary>
    public void RequireAskedGrids()
    {
        if (outputs[0].Level.HasNoGrid)
        {
            return;
        }
        if (grids?.Select(sequence => sequence.Fault()).FirstOrDefault(fault => fault is not null) is { } found)
        {
            throw new SolveException(found);
        }
        volumes.RequireCover(outputs);
    }

    private GridSequence[] Start(Domain domain)
    {
        var time = solver.Time?.End ?? 0;
        var probes = domain.Probes.Take(SlopeProbes).ToList();
        warnings.AddRange(WeakProblem.Warnings(problem, probes, time));
        warnings.AddRange(BlindEnd.Warnings(problem, domain));
        slopes = Array.ConvertAll(problem.Exact, exact => MeanSlopes.Of(exact, domain, probes, time));
        var variation = MeanSlopes.Variation(slopes, domain);
        return [.. problem.Fields.Select(_ => new GridSequence(variation))];
    }

    private FieldSamples WithRoundOff(Rung level, WrittenField field, int index)
    {
        var domain = solver.GridOf(level).Domain;
        var roundOff = new RoundOff(level, domain, field.Support.Count, field.Size, field.Precision)
        {
            Slopes = slopes[index],
            Resolution = ResolutionOf(field.Support, index, domain),
            Tolerance = solver.Floor,
        };
        return field.Samples with { RoundOff = roundOff };
    }

    // One format prints every level, so a finer one can show that short coordinates were only round, and lost nothing.
    private Func<Point> ResolutionOf(Support own, int field, Domain domain)
    {
        double Least(int axis) => outputs
            .Select(output => output.Supports[field].Resolution[axis])
            .Where(value => value > 0)
            .DefaultIfEmpty()
            .Min();

        return () => domain.PerAxis(axis => Math.Min(own.Resolution[axis], Least(axis)));
    }
}

/// <summary>What is kept of one level's output: where each field lives, and the lines outside the domain.</summary>
internal sealed record WrittenOutput(Rung Level, IReadOnlyList<Support> Supports, IReadOnlyList<int> SetAside);
