using Mms.Harness.Results;

namespace Mms.Harness.Trials;

/// <summary>How many of some mutants were caught, and by what.</summary>
internal sealed class MutantTally(IReadOnlyList<Mutant> mutants)
{
    public IReadOnlyList<Mutant> Survivors { get; } = [.. mutants.Where(mutant => mutant.CaughtBy.Count == 0)];

    public int Total => mutants.Count;

    public int Caught => Total - Survivors.Count;

    public double PercentCaught => 100.0 - 100.0 * Survivors.Count / Total;

    /// <summary>A tally for each fault that was planted, in the order of the list of faults.</summary>
    public IEnumerable<(string Fault, MutantTally Tally)> ByFault() =>
        from fault in Faults.All
        let planted = mutants.Where(mutant => mutant.Fault == fault.Name).ToList()
        where planted.Count > 0
        select (fault.Name, new MutantTally(planted));

    /// <summary>The checks that caught a mutant, in the order of the list of checks.</summary>
    public IEnumerable<(string Check, int Caught)> ByCheck() =>
        from check in CheckNames.All
        let caught = mutants.Count(mutant => mutant.CaughtBy.Contains(check))
        where caught > 0
        select (check, caught);
}
