namespace Mms.Harness;

/// <summary>A scheme with one planted fault, and the checks that passed without the fault and do not pass with it.</summary>
internal sealed record Mutant(string Study, string Scheme, string Label, string Fault, IReadOnlyList<string> CaughtBy, string? Advice);

/// <summary>Shows whether a study's checks would notice a fault.</summary>
internal static class Mutation
{
    /// <summary>Faults that change nothing, or that make the scheme refuse its input, are left out.</summary>
    public static List<Mutant> Of(Study study, SchemeEntry entry, Batch batch, CancellationToken cancellation = default)
    {
        var options = new RunOptions { Explain = false, Cancellation = cancellation };
        var sound = entry.Scheme is null
            ? throw new InputException($"{entry.Label} is an outside solver, and faults cannot be planted in one")
            : Runner.Run(study, entry, options);
        var passed = sound.Checks.Where(check => check.Verdict == Verdict.Pass).ToList();
        if (sound.Error is not null || passed.Count == 0)
        {
            throw new InputException(sound.Error ?? $"{entry.Label} passes no check as it is, so none could catch a fault");
        }
        var scheme = BoundScheme.Of(entry.Scheme, study.Problem, study.Refinement!.GridType);
        return [.. batch.Run(Faults.All, _ => MemoryEstimate.Ample(study), fault =>
        {
            if (!Changes(scheme, fault.PlantIn(scheme), study)
                || Runner.Run(study, entry, options with { Fault = fault.PlantIn }) is not { Error: null } run)
            {
                return null;
            }
            var lost = passed.Where(before => !run.Checks.Any(after => after.Title == before.Title && after.Verdict == Verdict.Pass))
                .Select(check => check.Name).Distinct().ToList();
            return new Mutant(study.Name, entry.Name, entry.Label, fault.Name, lost, lost.Count == 0 ? fault.Advice : null);
        }, cancellation).OfType<Mutant>()];
    }

    private static bool Changes(BoundScheme sound, BoundScheme faulty, Study study)
    {
        try
        {
            var grid = study.Refinement!.GridAt(0);
            var (a, b) = (sound.Discretize(study.Problem, grid), faulty.Discretize(study.Problem, grid));
            var difference = a.L.Matrix.Plus(-1, b.L.Matrix);
            double[] Weights(Discretization system) => Vectors.Of(system.Space.Count, system.Space.WeightOf);
            return Enumerable.Range(0, difference.Rows).Any(i => difference.RowSum(i).Magnitude > 1e-11 * a.L.Matrix.RowSum(i).Magnitude)
                || Differ(a.Parts.Source, b.Parts.Source) || Differ(Weights(a), Weights(b))
                || Differ(new Truncation(a, study.Problem).Exact, new Truncation(b, study.Problem).Exact);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool Differ(double[] a, double[] b) =>
        Vectors.MaxAbs([.. a.Zip(b, (x, y) => x - y)]) > 1e-11 * Math.Max(1, Vectors.MaxAbs(a));
}
