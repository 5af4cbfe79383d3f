namespace Mms.Harness;

/// <summary>The solution on one level, its errors, and the errors that rounding alone would leave.</summary>
internal sealed class DiscreteSolution
{
    private const double HopelessRounding = 0.05;

    private readonly Level level;
    private readonly double[] values;
    private readonly double[] rounding;

    public DiscreteSolution(Level level, Problem problem)
    {
        var (system, space) = (level.System, level.Space);
        (this.level, Truncation) = (level, new(system, problem));
        values = [.. Truncation.Exact];
        values.AsSpan(0, space.Count).Clear();
        level.Solver.Solve(Vectors.Of(space.Count, i => system.Parts.Source[i] - system.L.Matrix.RowTimes(i, values).Sum))
            .CopyTo(values, 0);
        Error = Vectors.Of(space.Count, i => values[i] - Truncation.Exact[i]);
        rounding = RoundingError();

        Add("l2", Measure(Norm.L2));
        Add("max", Measure(Norm.Max));
        if (system.Parts.Energy is not null)
        {
            Add("energy", Measure(Norm.Energy));
        }
        foreach (var (component, field) in problem.Fields.Index().Where(_ => space.Components > 1))
        {
            double[] Only(double[] e) => Vectors.Of(e.Length, i => i % space.Components == component ? e[i] : 0);
            Add($"l2-{field}", (Of(Norm.L2, Only(Error)), Of(Norm.L2, Only(rounding))));
            Add($"max-{field}", (Of(Norm.Max, Only(Error)), Of(Norm.Max, Only(rounding))));
        }
        foreach (var (name, measure) in system.Parts.Errors)
        {
            var (value, disturbed) =
                (measure(values), measure(Vectors.Of(values.Length, i => values[i] + (i < space.Count ? rounding[i] : 0))));
            Add(name, (value, Math.Abs(disturbed - value) + Rounding.Unit * Math.Abs(value)));
        }
        if (system.Parts.ShowsTruncation)
        {
            Add("truncation", (Vectors.MaxAbs(Truncation.Values()), Enumerable.Range(0, space.Count).Max(i => Truncation.At(i).Floor)));
        }
    }

    public Truncation Truncation { get; }

    /// <summary>y − u at the unknowns.</summary>
    public double[] Error { get; }

    public OrderedDictionary<string, double> Errors { get; } = [];

    public OrderedDictionary<string, double> Floors { get; } = [];

    public (double Value, double Floor) Measure(Norm norm) => (Of(norm, Error), Of(norm, rounding));

    private double Of(Norm norm, double[] e) => norm == Norm.Energy
        ? Math.Sqrt(Math.Abs(Vectors.Dot(e, level[level.System.Parts.Energy ?? Discretization.Main].Weighted.Times(e))))
        : level.Space.Norm(norm, e);

    private void Add(string name, (double Value, double Floor) error) => (Errors[name], Floors[name]) = error;

    // Each row is disturbed by one rounding of each of its terms, and by what the solve left in it; the system carries that to the
    // solution.
    // On a regular grid all rows round alike, so the disturbance has a part of one sign as well as a random one.
    private double[] RoundingError()
    {
        var (parts, size) = (level.System.Parts, Vectors.MaxAbs(Truncation.Exact));
        var response = level.Solver.Estimate(Vectors.Of(Error.Length, i =>
        {
            var (sum, magnitude) = parts.L.Matrix.RowTimes(i, values);
            var disturbance = Math.Max(Rounding.Unit * (magnitude + Math.Abs(parts.SourceScale[i])), Math.Abs(sum - parts.Source[i]));
            return disturbance * (0.5 + 1.5 * Noise.Signed(i));
        }));
        var worst = Vectors.ArgMax(response.Length, i => Math.Abs(response[i]));
        if (level.Problem is not Derivative && !(Math.Abs(response[worst]) <= HopelessRounding * Math.Max(size, Vectors.MaxAbs(values))))
        {
            throw new SolveException(
                $"the matrix is singular to working precision: rounding alone moves the value at {level.Space.Describe(worst)} by {Math.Abs(response[worst]).Show("G2")}");
        }
        return Vectors.Of(response.Length, i => response[i] + Math.CopySign(4 * Rounding.Unit * size, response[i]));
    }
}
