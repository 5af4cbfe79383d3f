using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// One level's matrix from an outside solver. A row that only sets its own unknown is no equation: that unknown is a
/// boundary value, as it is for a scheme in C#.
/// </summary>
internal sealed class OutsideMatrix
{
    private const int SampledEntries = 10_000;
    private const int FewestPrintedDigits = 5;
    private const int DigitsOfSingle = 9;
    private const double RoundingOfSingle = 1e-6;

    private readonly SparseMatrix matrix;
    private readonly double[]? weights;
    private readonly double meanVolume;
    private readonly int[] free;
    private readonly int[] given;

    public OutsideMatrix(string path, string? weightsPath, AskedGrid grid)
    {
        matrix = MatrixMarket.Read(path);
        if (matrix.Rows != matrix.Columns)
        {
            throw new InputException($"{path}: a square matrix is needed, not {matrix.Rows} by {matrix.Columns}");
        }
        int[] rows = [.. Enumerable.Range(0, matrix.Rows)];
        given = rows.All(SetsItsUnknown) ? [] : Array.FindAll(rows, SetsItsUnknown);
        free = [.. rows.Except(given)];
        weights = weightsPath is null ? null : ReadWeights(weightsPath);
        meanVolume = Math.Pow(grid.Step, grid.Domain.Dimension);

        // A step may be a difference of coordinates, and is then rounded relative to them.
        var stepsFromOrigin = grid.Domain.Axes.Sum(grid.Domain.Bounds.Reach) / grid.Step;
        Computed = Math.Max(Precision.OfABareMatrix, Precision.OfAnEntry * (1 + stepsFromOrigin));
        var values = matrix.All().Where(entry => !SetsItsUnknown(entry.Row)).Select(entry => entry.Value);
        Printed = Computed + RoundingOf(values) + RoundingOf(weights ?? []);
    }

    /// <summary>Whether the rows hold their volumes, if the study says.</summary>
    public RowScale? StatedRows { get; init; }

    public bool IsCoarsest { get; init; }

    public int Rows => matrix.Rows;

    public int DirichletRows => given.Length;

    public bool HasWeights => weights is not null;

    public bool HasNegativeDiagonal => free.All(i => matrix[i, i] < 0);

    /// <summary>The relative rounding of an entry as the solver computed it.</summary>
    public double Computed { get; }

    /// <summary>The same, with what the file's digits may have lost.</summary>
    public double Printed { get; }

    /// <summary>The operator at points, with the volumes as its weights.</summary>
    public Discretization System(RowScale scale, bool hasBoundaryValues)
    {
        int[] numbers = hasBoundaryValues ? [.. free, .. given] : free;
        var entryOf = numbers.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var volumes = Array.ConvertAll(free, row => weights?[row] ?? meanVolume);
        var l = SparseMatrix.Build(free.Length, numbers.Length, (row, i) =>
        {
            var divisor = scale == RowScale.Integrated ? volumes[i] : 1;
            foreach (var (column, value) in new Entries(matrix, free[i]))
            {
                if (entryOf.TryGetValue(column, out var j))
                {
                    row.Add(j, value / divisor);
                }
            }
        });
        var space = new Space(0, new Point[numbers.Length], volumes) { NumberOfEntry = numbers };
        return new(new DiscretizationParts(new(space, space, l), [], []));
    }

    // Numbers of very few digits, such as 2 and -0.25, are exact.
    private static double RoundingOf(IEnumerable<double> values)
    {
        var sample = values.Take(SampledEntries).Distinct().ToList();
        var digits = sample.Select(value => Numbers.Digits(value.Show("R").TrimEnd('0'))).DefaultIfEmpty().Max();
        if (digits < FewestPrintedDigits)
        {
            return 0;
        }
        var mayBeSingle = digits <= DigitsOfSingle || sample.TrueForAll(value => (float)value == value);
        return Math.Max(Math.Pow(10, 1 - digits), mayBeSingle ? RoundingOfSingle : 0);
    }

    // The row may be a multiple of the identity's, or hold a penalty that drowns the rest.
    private bool SetsItsUnknown(int row) =>
        matrix[row, row] > 0 && matrix.RowSum(row).Magnitude <= (1 + Precision.OfAnEntry) * matrix[row, row];

    private double[] ReadWeights(string path)
    {
        var read = MatrixMarket.ReadWeights(path);
        if (read.Length != Rows)
        {
            throw new InputException($"{path}: there are {read.Length} weights for {Rows} rows");
        }
        var bad = Array.FindIndex(free, row => !(read[row] > 0));
        return bad < 0
            ? read
            : throw new InputException($"{path}: weight {free[bad] + 1} is {read[free[bad]].Show()}, not positive");
    }
}
