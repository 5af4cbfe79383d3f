using Mms.Harness.Checks;

namespace Mms.Harness;

/// <summary>
/// The coefficients of an explicit or diagonally implicit Runge–Kutta method. Its nodes are the row sums.
/// </summary>
public sealed class ButcherTableau
{
    private const int MostStages = 32;

    private readonly Lazy<OrderConditions> conditions;

    /// <summary>From formulas, such as "2/3" or "1 - 1/sqrt(2)". Rational ones are kept exactly.</summary>
    public ButcherTableau(string[][] a, string[] b)
        : this(Array.ConvertAll(a, Read), Read(b))
    {
    }

    /// <summary>From numbers, each of which is trusted as far as its digits go.</summary>
    public ButcherTableau(double[][] a, double[] b)
        : this(Array.ConvertAll(a, Written), Written(b))
    {
    }

    internal ButcherTableau(Ball[][] a, Ball[] b)
    {
        RequireShape(a, b);
        A = [.. a.Select(Values)];
        B = Values(b);
        C = Values(a.Select(Ball.Sum));
        var known = TableauEntry.InLightOf(a.SelectMany(row => row).Concat(b));
        Ball[] Known(Ball[] row) => [.. row.Select(known)];
        conditions = new(() => new(Array.ConvertAll(a, Known), Known(b)));
    }

    /// <summary>The matrix, row by row.</summary>
    public IReadOnlyList<IReadOnlyList<double>> A { get; }

    /// <summary>The weights, one for each stage.</summary>
    public IReadOnlyList<double> B { get; }

    /// <summary>The nodes.</summary>
    public IReadOnlyList<double> C { get; }

    /// <summary>The order that the order conditions give, from 0 to 8, where they stop.</summary>
    public int Order => Conditions.Order;

    /// <summary>The order to which every stage is accurate. It sets what a stiff problem leaves of the order.</summary>
    public int StageOrder => Conditions.StageOrder;

    internal OrderConditions Conditions => conditions.Value;

    private static Ball[] Read(string[] row) => Array.ConvertAll(row, TableauEntry.Read);

    private static string[] Written(double[] row) => Array.ConvertAll(row, entry => entry.Show("R"));

    private static IReadOnlyList<double> Values(IEnumerable<Ball> row) => [.. row.Select(entry => entry.Value)];

    private static void RequireShape(Ball[][] a, Ball[] b)
    {
        var stages = a.Length;
        Limits.Require(stages, MostStages, "stages of a tableau");
        if (stages == 0)
        {
            throw new InputException("a tableau needs a stage, and 'a' is empty");
        }
        foreach (var (i, row) in a.Index())
        {
            if (row.Length != stages)
            {
                throw new InputException($"the tableau is ragged: 'a' must be {stages} by {stages}, and row {i + 1} "
                    + $"has length {row.Length}; write each row in full, with its zeros");
            }
            var j = Array.FindLastIndex(row, entry => !entry.Centre.IsZero);
            if (j > i)
            {
                throw new InputException($"the tableau is fully implicit: row {i + 1} has an entry above the diagonal, "
                    + $"in column {j + 1}; only explicit and diagonally implicit ones are taken");
            }
        }
        if (b.Length != stages)
        {
            throw new InputException(
                $"the tableau is ragged: 'a' is {stages} by {stages}, and 'b' has length {b.Length}");
        }
    }
}
