namespace Mms.Harness.Discrete;

/// <summary>
/// With no positive entry off the diagonal, the inverse is non-negative exactly when some x &gt; 0 has L x &gt; 0.
/// Dominance by rows or columns only promises such an x, and within a tolerance not even that; so one is solved for.
/// </summary>
internal static class MonotoneProof
{
    private const int MostSources = 4;

    public static bool Exists(LinearSystem level) =>
        level.Dominance.RowsWithWrongSigns.Count == 0 && HasCertificate(level) && IsDustHarmless(level);

    // Each source is |L| x for the last x. That tends to the x with the widest margin, however L is scaled.
    private static bool HasCertificate(LinearSystem level)
    {
        var a = level.System.L.Matrix;
        var count = level.Space.Count;
        var x = Vectors.Of(level.Space.Total, j => j < count ? 1 : 0);
        for (var attempt = 0; attempt < MostSources; attempt++)
        {
            var source = Vectors.Of(count, i => a.RowTimes(i, x).Magnitude);
            level.Solver.Solve(source).CopyTo(x, 0);
            if (IsCertificate(level, x))
            {
                return true;
            }
        }
        return false;
    }

    private static bool IsCertificate(LinearSystem level, double[] x)
    {
        var a = level.System.L.Matrix;
        var dust = new double[a.Rows];
        level.Dominance.AddDustTimes(dust, j => x[j]);
        for (var i = 0; i < a.Rows; i++)
        {
            var (sum, magnitude) = a.RowTimes(i, x);
            if (!(x[i] > 0 && sum - dust[i] > Responses.RowRounding(a, i) * magnitude))
            {
                return false;
            }
        }
        return true;
    }

    // With L = Z + P, a response y is the non-negative one of Z, less Z⁻¹ P y. One solve bounds that for every y.
    private static bool IsDustHarmless(LinearSystem level)
    {
        if (level.Dominance.Dust.Count == 0)
        {
            return true;
        }
        var dust = new double[level.Space.Count];
        level.Dominance.AddDustTimes(dust, _ => 1);
        return Vectors.MaxAbs(level.Solver.Solve(dust)) <= Responses.NegligibleDip(level);
    }
}
