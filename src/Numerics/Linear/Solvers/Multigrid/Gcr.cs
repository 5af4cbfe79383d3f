namespace Mms.Numerics;

/// <summary>
/// Restarted GCR, which allows a preconditioner that varies. It makes the residual least with its rows scaled. Memory
/// bounds its speed, so each step passes over the vectors only twice.
/// </summary>
internal sealed class Gcr(int count)
{
    // Each step that is kept costs two vectors, so more are kept only where a round of them has gained little.
    private const int FewestKept = 3;
    private const int MostKept = 24;
    private const double SlowRate = 0.8;

    private const int MostIterations = 400;

    // A solve has stalled when so many iterations do not halve its residual.
    private const int Patience = 30;

    private readonly List<double[]> directions = [];
    private readonly List<double[]> images = [];

    // Image k is A times direction k, less shares[k][j] of each earlier image j. The step along it has lengths[k].
    private readonly double[][] shares = new double[MostKept][];
    private readonly double[] squares = new double[MostKept];
    private readonly double[] lengths = new double[MostKept];

    /// <summary>Adds to x until the residual has shrunk by the given factor. False if it stalls.</summary>
    public bool Solve(SparseMatrix a, double[] scales, Cycle cycle, double[] residual, double[] x, double reduction)
    {
        List<double> norms = [Math.Sqrt(Chunks.Each(count, (from, to) => Square(residual, scales, from, to)).Sum())];
        var kept = FewestKept;
        var slot = 0;
        for (var step = 0; step < MostIterations; step++)
        {
            if (slot == directions.Count)
            {
                directions.Add(GC.AllocateUninitializedArray<double>(count));
                images.Add(GC.AllocateUninitializedArray<double>(count));
            }
            cycle.Apply(residual, directions[slot], scratch: images[slot]);
            FindStep(a, scales, residual, slot);
            norms.Add(Math.Sqrt(Chunks.Each(count, (from, to) => TakeStep(residual, scales, slot, from, to)).Sum()));
            var isDone = norms[^1] <= reduction * norms[0];
            slot++;
            if (slot == kept && kept < MostKept && norms[^1] > Math.Pow(SlowRate, kept) * norms[^(kept + 1)])
            {
                kept *= 2;
            }
            if (isDone || slot == kept)
            {
                AddSteps(x, slot);
                slot = 0;
            }
            if (isDone)
            {
                return true;
            }
            if (!(norms[^1] < (step < Patience ? double.MaxValue : norms[step - Patience] / 2)))
            {
                return false;
            }
        }
        return false;
    }

    private static double Square(double[] x, double[] scales, int from, int to) =>
        Vectors.ScaledDot(x.AsSpan(from..to), x.AsSpan(from), scales.AsSpan(from));

    // The residual is orthogonal to the earlier images, and they to each other, so one pass gives all the products.
    private void FindStep(SparseMatrix a, double[] scales, double[] residual, int slot)
    {
        var image = images[slot];
        List<double[]> others = [.. images[..(slot + 1)], residual];
        var parts = Chunks.Each(count, (from, to) =>
        {
            a.MultiplyRows(directions[slot], image, from, to);
            return others.ConvertAll(
                other => Vectors.ScaledDot(image.AsSpan(from..to), other.AsSpan(from), scales.AsSpan(from)));
        });
        var products = Vectors.Of(others.Count, k => parts.Sum(part => part[k]));
        shares[slot] = Vectors.Of(slot, k => products[k] / squares[k]);
        squares[slot] = products[slot] - Vectors.Dot(shares[slot], products);
        lengths[slot] = products[^1] / squares[slot];
    }

    private double TakeStep(double[] residual, double[] scales, int slot, int from, int to)
    {
        var image = images[slot].AsSpan(from..to);
        for (var k = 0; k < slot; k++)
        {
            Vectors.AddMultiple(image, -shares[slot][k], images[k].AsSpan(from..to));
        }
        Vectors.AddMultiple(residual.AsSpan(from), -lengths[slot], image);
        return Square(residual, scales, from, to);
    }

    // The directions were never made orthogonal, so their lengths are found by substitution.
    private void AddSteps(double[] x, int steps)
    {
        for (var k = steps - 1; k > 0; k--)
        {
            Vectors.AddMultiple(lengths, -lengths[k], shares[k]);
        }
        Chunks.For(count, (from, to) =>
        {
            for (var k = 0; k < steps; k++)
            {
                Vectors.AddMultiple(x.AsSpan(from), lengths[k], directions[k].AsSpan(from..to));
            }
        });
    }
}
