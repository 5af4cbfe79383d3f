namespace Mms.Harness.Discrete;

/// <summary>
/// R(y) + A y = b. The linear part holds what is added to the author's residual, such as a step in time.
/// </summary>
internal sealed record NonlinearSystem(Linearisation Origin, Space Space, Func<int, double> Exact)
{
    public required SparseMatrix A { get; init; }

    public required double[] B { get; init; }

    /// <summary>The system that stands behind a linearised one, with this φ in place of its own.</summary>
    public static NonlinearSystem Of(Linearisation origin, Discretization system, Problem problem, double[] source)
    {
        var space = system.Space;
        return new(origin, space, entry => problem.ExactAt(space, entry))
        {
            A = system.L.Matrix.Plus(-1, origin.L),
            B = Vectors.Of(space.Count, i => source[i] - origin.Source[i]),
        };
    }

    /// <summary>The exact values at the unknowns, and the scheme's boundary data.</summary>
    public Iterate Start() => new(Space, Exact);

    public double At(int row, Iterate y) => Origin.Residual.At(row, y) + LinearPart(row, y).Sum;

    public (double Sum, double Magnitude) LinearPart(int row, Iterate y)
    {
        var sum = -B[row];
        var magnitude = Math.Abs(sum);
        foreach (var (j, value) in new Entries(A, row))
        {
            sum += value * y[j];
            magnitude += Math.Abs(value * y[j]);
        }
        return (sum, magnitude);
    }
}
