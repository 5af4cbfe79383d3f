namespace Mms.Harness.Checks;

/// <summary>
/// Tests (A x, y) = sign · (x, B y) on random x and y. These are scaled so that every entry has a like share in the
/// products, whatever its units, and a wrong entry cannot hide behind greater ones.
/// </summary>
internal sealed class DotProductTest
{
    private const int Balancings = 3;
    private const int Trials = 4;

    // The two functions may round their coefficients differently, as by differences of coordinates.
    private const double Agreement = 1e-10;
    private const double RoundingMargin = 10;

    private readonly ProbedMap a;
    private readonly ProbedMap b;
    private readonly int sign;
    private readonly int columns;
    private ulong state;

    public DotProductTest(
        Func<double[], double[]> a, Func<double[], double[]> b, double[] from, double[] to, int sign, int seed)
    {
        if (from.Length == 0 || to.Length == 0 || !from.Concat(to).All(w => w > 0 && double.IsFinite(w)))
        {
            throw new InputException("each space needs one or more weights, all positive and finite");
        }
        if (sign is not (1 or -1))
        {
            throw new InputException($"the sign must be 1 or -1, not {sign}");
        }
        this.a = new("the operator", a, from.Length, to);
        this.b = new("the adjoint", b, to.Length, from);
        this.sign = sign;
        columns = from.Length;
        state = Noise.Scramble((ulong)seed);
    }

    private string RightSide => sign < 0 ? "−(x, B y)" : "(x, B y)";

    public (Verdict Verdict, string Message) Run()
    {
        try
        {
            a.RequireLinear(Random);
            b.RequireLinear(Random);
            return Compare();
        }
        catch (SolveException fault)
        {
            return (Verdict.Fail, fault.Message);
        }
    }

    // A value that is only rounding must not be magnified, so it counts as the terms that cancelled in it.
    private static double[] Reciprocals((double[] Sizes, double[] Errors) values)
    {
        var sizes = Vectors.Of(values.Sizes.Length, i => Math.Max(values.Sizes[i], values.Errors[i] / Agreement));
        var least = sizes.Where(double.IsNormal).DefaultIfEmpty(1).Min();
        return Array.ConvertAll(sizes, size => 1 / Math.Max(size, least));
    }

    // Errors of random sign add as the root of their squares.
    private static double NormOfTerms(double[] u, double[] v) =>
        Math.Sqrt(u.Zip(v, (p, q) => p * q).Sum(term => term * term));

    /// <summary>Halves the support, keeping the half with the greater defect, down to one entry.</summary>
    private static int Culprit(double[] values, Func<double[], double> defect)
    {
        var (low, high) = (0, values.Length);
        double DefectOf(int from, int to) =>
            Math.Abs(defect(Vectors.Of(values.Length, i => i >= from && i < to ? values[i] : 0)));
        while (high - low > 1)
        {
            var middle = low + (high - low) / 2;
            (low, high) = DefectOf(low, middle) >= DefectOf(middle, high) ? (low, middle) : (middle, high);
        }
        return low;
    }

    private static double[] Only(int entry, double value, int count) => Vectors.Of(count, i => i == entry ? value : 0);

    private (Verdict, string) Compare()
    {
        double[] ofX = [.. Enumerable.Repeat(1.0, columns)];
        double[] ofY = [];
        for (var round = 0; round < Balancings; round++)
        {
            ofY = Reciprocals(a.Measure(ofX, Random));
            ofX = Reciprocals(b.Measure(ofY, Random));
        }
        var rounding = NormOfTerms(a.Measure(ofX, Random).Errors, ofY)
            + NormOfTerms(b.Measure(ofY, Random).Errors, ofX);
        for (var trial = 0; trial < Trials; trial++)
        {
            var (x, y) = (Random(ofX), Random(ofY));
            var size = NormOfTerms(a.Apply(x), y) + NormOfTerms(x, b.Apply(y));
            if (!(Math.Abs(Defect(x, y)) <= Agreement * size + RoundingMargin * rounding))
            {
                return (Verdict.Fail, Witness(x, y));
            }
        }
        return (Verdict.Pass, $"(A x, y) = {RightSide} within rounding, for {Trials} random pairs");
    }

    private string Witness(double[] x, double[] y)
    {
        var j = Culprit(x, part => Defect(part, y));
        var column = Only(j, x[j], x.Length);
        var i = Culprit(y, part => Defect(column, part));
        var left = a.Apply(Only(j, 1, x.Length))[i];
        var right = sign * b.Apply(Only(i, 1, y.Length))[j] + 0.0;
        return $"where x is 1 at entry {j} and y is 1 at entry {i}, and both are 0 elsewhere, "
            + $"(A x, y) = {left.Show("G12")} and {RightSide} = {right.Show("G12")}";
    }

    private double Defect(double[] x, double[] y) => Vectors.Dot(a.Apply(x), y) - sign * Vectors.Dot(x, b.Apply(y));

    // No entry is near zero, where it would hide its column.
    private double[] Random(double[] scales) => Array.ConvertAll(scales, scale =>
    {
        var share = (long)Noise.Scramble(state++) / (double)long.MaxValue;
        return scale * (share + Math.CopySign(1, share));
    });
}
