namespace Mms.Harness.Discrete;

/// <summary>The operator S of one step with no source and no data.</summary>
internal sealed class StepOperator(SemiDiscrete system, StepFormula formula)
{
    private const double Accuracy = 1e-7;
    private const int MostSteps = 250;

    private readonly StepEvaluator evaluator = new(system);
    private Scan? scan;

    public StepFormula Formula => formula;

    private Space Space => system.Space;

    public double[] Apply(double[] y) => evaluator.Homogeneous(formula, y);

    /// <summary>The norm of S in the product yᵀ G y, given what solves with G.</summary>
    public Eigenpair Norm(SparseMatrix gram, Func<double[], double[]> overGram)
    {
        double[] Normal(double[] y) => overGram(evaluator.Transposed(formula, gram.Times(Apply(y))));
        var pair = Lanczos.Greatest(Normal, gram, Accuracy, MostSteps);

        // The top of the spectrum may be a cluster. Then the value has settled by now, though its vector has not.
        return pair with { Value = Math.Sqrt(Math.Max(pair.Value, 0)), Converged = double.IsFinite(pair.Value) };
    }

    /// <summary>What every column of S shows.</summary>
    public Scan Whole() => scan ??= Columns(Enumerable.Range(0, Space.Count));

    public Scan Columns(IEnumerable<int> columns)
    {
        var sums = new double[Space.Count];
        var columnSums = new double[Space.Count];
        var lowest = 0.0;
        var (row, column) = (0, 0);
        foreach (var j in columns)
        {
            var response = Apply(Vectors.Unit(Space.Count, j));
            for (var i = 0; i < response.Length; i++)
            {
                sums[i] += Math.Abs(response[i]);
                columnSums[j] += Math.Abs(response[i]) * Space.WeightOf(i) / Space.WeightOf(j);
                if (response[i] < lowest)
                {
                    lowest = response[i];
                    (row, column) = (i, j);
                }
            }
        }
        return new(sums, columnSums, lowest, row, column);
    }

    /// <summary>
    /// The sums of the magnitudes in each row and, with the weights, in each column; and the most negative entry with
    /// its place.
    /// </summary>
    public sealed record Scan(double[] RowSums, double[] ColumnSums, double Lowest, int Row, int Column);
}
