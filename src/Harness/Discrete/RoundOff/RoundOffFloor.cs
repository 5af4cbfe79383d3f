namespace Mms.Harness.Discrete;

/// <summary>How far rounding may have moved each unknown of a steady solution.</summary>
internal sealed class RoundOffFloor(GridSystem level, Truncation truncation)
{
    private const double HopelessRounding = 0.05;

    /// <summary>
    /// The system carries each row's uncertainty to the solution. The exact values have their own rounding besides.
    /// </summary>
    public double[] Of(double[] values, ILinearSolver solver, Func<int, double> uncertainty)
    {
        // On a regular grid all rows round alike, so the disturbance has a part of one sign as well as a random one.
        double Disturbance(int row) => uncertainty(row) * (0.5 + 1.5 * Noise.Signed(row));
        var size = truncation.Size;
        var response = solver.Estimate(Chunks.Fill(new double[level.Space.Count], Disturbance));
        var moved = Vectors.MaxAbs(response);
        var hopeless = HopelessRounding * Math.Max(size, Vectors.MaxAbs(values.AsSpan(0, level.Space.Values)));
        if (level.Problem is not Derivative && !(moved <= hopeless))
        {
            var worst = Vectors.ArgMax(response.Length, i => Math.Abs(response[i]));
            throw solver.Singular(
                $": rounding alone moves the value at {level.Space.Describe(worst)} by {moved.Show("G2")}");
        }
        var displaced = truncation.Displacement.Greatest();
        double OfExactValue(int i) => 4 * Rounding.Unit * size + displaced * (1 + Noise.Signed(i));
        return Chunks.Fill(response, i => response[i] + Math.CopySign(OfExactValue(i), response[i]));
    }
}
