namespace Mms.Schemes;

/// <summary>
/// Imposes the conditions order by order, up to a target or until they contradict each other. Weights are numbered
/// α first, then β.
/// </summary>
internal sealed class Elimination
{
    private readonly int alphaCount;
    private readonly Fraction[] offsets;
    private readonly Echelon system;
    private readonly List<Condition> independent = [];

    // The weight in each column of the system. The nearest come first, so those left free, and zero, are the farthest.
    private readonly int[] columns;

    public Elimination(int derivative, Fraction[] left, Fraction[] right, int rank, int target = int.MaxValue)
    {
        alphaCount = left.Length;
        offsets = [.. left, .. right];
        columns = [.. Enumerable.Range(0, offsets.Length).OrderBy(weight => Math.Abs(offsets[weight].ToDouble()))];
        system = new(offsets.Length);
        Weights = [.. Enumerable.Repeat<Fraction>(0, offsets.Length)];

        TryImpose(Condition.Consistency(derivative));
        while (Reached < target && TryImpose(Condition.ForOrder(derivative, Reached, rank)))
        {
            KeepSolution();
            Reached++;
        }
    }

    /// <summary>The order that the conditions were met up to. The other properties are for that order.</summary>
    public int Reached { get; }

    public Fraction[] Weights { get; }

    /// <summary>The independent conditions.</summary>
    public List<Condition> Conditions { get; private set; } = [];

    /// <summary>The weights that they settle.</summary>
    public List<int> Settled { get; private set; } = [];

    public int FreeParameters => Weights.Length - Settled.Count;

    private bool TryImpose(IEnumerable<Condition> conditions)
    {
        foreach (var condition in conditions)
        {
            var coefficients = columns.Select(weight => condition.Coefficient(weight < alphaCount, offsets[weight]));
            var outcome = system.Add([.. coefficients, condition.Value]);
            if (outcome == Echelon.Outcome.Contradictory)
            {
                return false;
            }
            if (outcome == Echelon.Outcome.Independent)
            {
                independent.Add(condition);
            }
        }
        return true;
    }

    // The next order may fail after one of its two conditions has changed the system.
    private void KeepSolution()
    {
        foreach (var (weight, value) in columns.Zip(system.Solution))
        {
            Weights[weight] = value;
        }
        Conditions = [.. independent];
        Settled = [.. system.Pivots.Select(column => columns[column])];
    }
}
