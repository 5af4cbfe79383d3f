namespace Mms.Numerics;

/// <summary>A sparse linear map from all the entries of one space to the free entries of another.</summary>
public sealed class Operator
{
    /// <summary>The key under which an exception from a row's code is told which row that was.</summary>
    internal const string FaultPlace = "Mms.Row";

    internal Operator(Space from, Space to, SparseMatrix matrix)
    {
        From = from;
        To = to;
        Matrix = matrix;
    }

    /// <summary>The space that it acts on.</summary>
    public Space From { get; }

    /// <summary>The space of its values.</summary>
    public Space To { get; }

    internal SparseMatrix Matrix { get; }

    /// <summary>The fluxes through links that it was written with; null if it has none.</summary>
    internal FluxLedger? Ledger { get; private init; }

    /// <summary>The matrix on functions that vanish on the boundary.</summary>
    internal SparseMatrix Interior => Matrix.FirstColumns(From.Count);

    /// <summary>The matrix of the form (A y, w) on functions that vanish on the boundary.</summary>
    internal SparseMatrix Weighted => Matrix.FirstColumns(From.Count, To.WeightOf);

    /// <summary>The operator whose rows <paramref name="write"/> fills in, given each row's index.</summary>
    public static Operator Build(Space from, Space to, Action<Row, int> write)
    {
        var row = new Row(to, from.Total);
        try
        {
            for (var i = 0; i < to.Count; i++)
            {
                write(row, i);
                row.End();
            }
        }
        catch (Exception fault)
        {
            fault.Data[FaultPlace] ??= $" at {to.Describe(row.Builder.Row)}";
            throw;
        }
        return new(from, to, row.Builder.ToMatrix()) { Ledger = from.Count == to.Count ? row.Ledger : null };
    }

    /// <summary>Multiplication by a grid function, given by entry.</summary>
    public static Operator Diagonal(Space space, Func<int, double> value) =>
        Build(space, space, (row, i) => row.Add(i, value(i)));

    /// <summary>
    /// The operator of a system, from a block for each equation and field; null stands for zero. Each field may live on
    /// points of its own.
    /// </summary>
    public static Operator OfBlocks(params Operator?[][] blocks) => Blocks.Join(blocks);

    /// <summary>The sum.</summary>
    public static Operator operator +(Operator a, Operator b) => a.Plus(1, b);

    /// <summary>The difference.</summary>
    public static Operator operator -(Operator a, Operator b) => a.Plus(-1, b);

    /// <summary>The negative.</summary>
    public static Operator operator -(Operator a) => -1 * a;

    /// <summary>The multiple.</summary>
    public static Operator operator *(double factor, Operator a) =>
        new(a.From, a.To, a.Matrix.Map((_, _, value) => factor * value))
        {
            Ledger = FluxLedger.Sum(null, factor,
            a.Ledger)
        };

    /// <summary>
    /// The composition: <paramref name="b"/>, then <paramref name="a"/>. Between them, boundary values are zero.
    /// </summary>
    public static Operator operator *(Operator a, Operator b)
    {
        if (a.From.Count != b.To.Count)
        {
            throw new ArgumentException(
                $"an operator on {a.From.Count} entries cannot follow one that gives {b.To.Count}");
        }
        return new(b.From, a.To, a.Interior * b.Matrix);
    }

    /// <summary>The operator's value on a function, given by all its entries.</summary>
    public double[] Apply(double[] y)
    {
        if (y.Length != From.Total)
        {
            throw new ArgumentException($"the operator takes {From.Total} entries, not {y.Length}");
        }
        return Matrix.Times(y);
    }

    /// <summary>
    /// The free entries of the function that vanishes on the boundary, and that this operator takes to the source.
    /// </summary>
    public double[] Solve(double[] source) => From.Count == To.Count && source.Length == To.Count
        ? new LinearSolver(Matrix, From).Solve(source)
        : throw new ArgumentException("a solve needs a square operator, and a source value for each of its rows");

    internal bool HasShapeOf(Operator other) => From.Total == other.From.Total && To.Count == other.To.Count;

    internal bool TouchesBoundary(int row) =>
        (Matrix.ColumnsOf(row) is [.., var last] && last >= From.Count) || !To.Faces.Of(row / To.Components).IsEmpty;

    /// <summary>Whether a row uses Dirichlet data.</summary>
    internal bool TouchesValues(int row) => Matrix.ColumnsOf(row).ContainsAnyInRange(From.Count, From.Values - 1)
        && From.Values > From.Count;

    private Operator Plus(double factor, Operator other)
    {
        if (!HasShapeOf(other))
        {
            throw new ArgumentException("operators between different spaces do not add");
        }
        return new(
            From, To, Matrix.Plus(factor, other.Matrix))
        { Ledger = FluxLedger.Sum(Ledger, factor, other.Ledger) };
    }
}
