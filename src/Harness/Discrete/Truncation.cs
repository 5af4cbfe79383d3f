namespace Mms.Harness.Discrete;

/// <summary>The residual L u − φ that the exact solution leaves in each row.</summary>
internal sealed class Truncation
{
    private readonly Discretization system;

    public Truncation(Discretization system, Problem problem)
    {
        this.system = system;
        var space = system.Space;
        // Only the boundary values that some row uses are evaluated: elsewhere the solution may be undefined.
        var isUsed = new bool[space.Total - space.Count];
        for (var i = 0; i < space.Count; i++)
        {
            var columns = system.L.Matrix.ColumnsOf(i);
            for (var k = columns.Length - 1; k >= 0 && columns[k] >= space.Count; k--)
            {
                isUsed[columns[k] - space.Count] = true;
            }
        }
        Exact = Vectors.Of(space.Total, i =>
        {
            var isNeeded = i < space.Count || isUsed[i - space.Count];
            return isNeeded ? problem.ExactAt(space, i) : 0;
        });
        Displacement = new(system.L, Exact);
    }

    /// <summary>The exact solution at the unknowns, then the boundary values that rows use.</summary>
    public double[] Exact { get; }

    /// <summary>
    /// The greatest magnitude of the solution. The data of fluxes have other units, and do not count.
    /// </summary>
    public double Size => Vectors.MaxAbs(Exact.AsSpan(0, system.Space.Values));

    public Displacement Displacement { get; }

    /// <summary>A row's residual, and how much of it rounding explains.</summary>
    public (double Value, double Floor) At(int row)
    {
        var (sum, magnitude) = system.L.Matrix.RowTimes(row, Exact);
        var floor = Rounding.Unit * magnitude + SourceRounding(row);
        if (Displacement.Relative > 0)
        {
            floor += Displacement.At(row) * system.L.Matrix.RowSum(row, system.Space.Values).Magnitude;
        }
        return (sum - system.Parts.Source[row], floor);
    }

    /// <summary>
    /// The rounding of a row's source, through its terms and through the places where they are taken.
    /// </summary>
    public double SourceRounding(int row) =>
        (Rounding.Unit + Displacement.Relative) * Math.Abs(system.Parts.SourceScale[row]);

    /// <summary>The first row whose residual is greatest.</summary>
    public int WorstRow()
    {
        double Residual(int row) => Math.Abs(system.L.Matrix.RowTimes(row, Exact).Sum - system.Parts.Source[row]);
        var candidates = Chunks.Each(
            system.Space.Count, (from, to) => from + Vectors.ArgMax(to - from, k => Residual(from + k)));
        return candidates.MaxBy(Residual);
    }

    public double[] Values() => Vectors.Of(system.Space.Count, i => At(i).Value);
}
