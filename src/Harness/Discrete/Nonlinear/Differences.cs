namespace Mms.Harness.Discrete;

/// <summary>A row of a residual at one iterate: its value, its derivatives, and the size of its terms.</summary>
internal sealed record RowSlopes(double Value, int[] Columns, double[] Slopes, double Terms);

/// <summary>Differentiates a residual row by row, with steps that follow the units of each field.</summary>
internal sealed class Differences
{
    // Values and differences below these shares of their field's are taken as accidents of the place.
    private const double LeastValue = 1e-3;
    private const double LeastSpread = 1e-4;
    private const double LeastTerm = 1e-6;

    private const int MostShortenings = 6;
    private const int NoiseOrder = 4;

    // Uneven, since along even steps the rounding errors can lie on a line.
    private static readonly double[] Ray = [0, 0.83, 2.09, 2.96, 4.21, 5.03, 5.89, 7.13];

    private readonly Residual residual;
    private readonly Space space;
    private readonly double[] sizes;
    private readonly double[] ranges;

    /// <summary>The scales of the fields are those of this iterate.</summary>
    public Differences(Residual residual, Iterate y)
    {
        this.residual = residual;
        space = residual.Space;
        var fields = Enumerable.Range(0, space.Count).ToLookup(space.FieldOf, i => y[i]);
        double[] ValuesOf(int field) => [.. fields[field].DefaultIfEmpty()];
        sizes = Vectors.Of(space.Fields, field => PositiveOr(Vectors.MaxAbs(ValuesOf(field)), 1));
        ranges = Vectors.Of(
            space.Fields, field => PositiveOr(ValuesOf(field).Max() - ValuesOf(field).Min(), sizes[field]));
    }

    /// <summary>The greatest magnitude of an entry's field.</summary>
    public double SizeOf(int entry) => sizes[space.FieldOf(entry)];

    /// <summary>How far an entry's field varies over the domain.</summary>
    public double RangeOf(int entry) => Math.Max(ranges[space.FieldOf(entry)], 1e-8 * SizeOf(entry));

    public RowSlopes Of(int row, Iterate y)
    {
        var reads = new HashSet<int>();
        y.Reads = reads;
        var value = residual.At(row, y);
        y.Reads = null;
        int[] columns = [.. reads];
        var slopes = Array.ConvertAll(columns, j => Slope(row, y, j, StepFor(j, columns, y)));
        var constant = value;
        var terms = 0.0;
        foreach (var (j, slope) in columns.Zip(slopes))
        {
            constant -= slope * y[j];
            terms += Math.Abs(slope) * Math.Max(Math.Abs(y[j]), j < space.Values ? LeastTerm * SizeOf(j) : 0);
        }
        return new(value, columns, slopes, terms + Math.Abs(constant));
    }

    public SparseMatrix Matrix(RowSlopes[] rows) => SparseMatrix.Build(space.Count, space.Total, (builder, i) =>
    {
        foreach (var (j, slope) in rows[i].Columns.Zip(rows[i].Slopes))
        {
            builder.Add(j, slope);
        }
    });

    /// <summary>
    /// The scatter of a row's values about a smooth curve. It shows the rounding of terms that no derivative shows, as
    /// in exp(y) − 1 for a small y. A kink would pass for scatter, so the quieter of two opposite rays counts.
    /// </summary>
    public double Scatter(int row, Iterate y, int[] columns)
    {
        var unknowns = Array.FindAll(columns, j => j < space.Count);
        var start = Array.ConvertAll(unknowns, j => y[j]);
        var way = Array.ConvertAll(unknowns, j => StepFor(j, columns, y) * Noise.Signed(j));
        double At(double distance)
        {
            for (var k = 0; k < unknowns.Length; k++)
            {
                y.Set(unknowns[k], start[k] + distance * way[k]);
            }
            return residual.At(row, y);
        }

        var ahead = Roughness(Array.ConvertAll(Ray, At));
        var behind = Roughness(Array.ConvertAll(Ray, distance => At(-distance)));
        foreach (var (j, value) in unknowns.Zip(start))
        {
            y.Set(j, value);
        }
        return PositiveOr(double.MinNumber(ahead, behind), 0);
    }

    /// <summary>The row with one entry moved, and the step that the rounding of that entry leaves.</summary>
    public (double Value, double Step) Moved(int row, Iterate y, int entry, double step)
    {
        var before = y[entry];
        var after = before + step;
        y.Set(entry, after);
        var value = residual.At(row, y);
        y.Set(entry, before);
        return (value, after - before);
    }

    private static double PositiveOr(double value, double otherwise) =>
        value > 0 && double.IsFinite(value) ? value : otherwise;

    // The greatest divided difference, in units of the values.
    private static double Roughness(double[] values)
    {
        var greatest = 0.0;
        for (var first = 0; first + NoiseOrder < Ray.Length; first++)
        {
            var sum = 0.0;
            var weights = 0.0;
            for (var k = first; k <= first + NoiseOrder; k++)
            {
                var weight = 1.0;
                for (var other = first; other <= first + NoiseOrder; other++)
                {
                    weight /= other == k ? 1 : Ray[k] - Ray[other];
                }
                sum += weight * (values[k] - values[0]);
                weights += Math.Abs(weight);
            }
            greatest = Math.Max(greatest, Math.Abs(sum) / weights);
        }
        return greatest;
    }

    // A row may bend over the differences of its values, as a limiter does. The step s balances the rounding,
    // ε size/s, with the error of a central difference, (s/spread)².
    private double StepFor(int entry, int[] columns, Iterate y)
    {
        var size = Math.Max(Math.Abs(y[entry]), (entry < space.Values ? LeastValue : 1) * SizeOf(entry));
        var spread = 0.0;
        foreach (var j in columns)
        {
            if (Math.Max(j, entry) < space.Values && space.FieldOf(j) == space.FieldOf(entry))
            {
                size = Math.Max(size, Math.Abs(y[j]));
                spread = Math.Max(spread, Math.Abs(y[j] - y[entry]));
            }
        }
        spread = Math.Max(PositiveOr(spread, size), LeastSpread * Math.Max(size, RangeOf(entry)));
        return size * Math.Cbrt(Rounding.Unit * (spread / size) * (spread / size));
    }

    // A step may leave the residual's domain, as that of a root. It is then shortened, and at last taken to one side.
    private double Slope(int row, Iterate y, int entry, double step)
    {
        double Between(double low, double high)
        {
            var behind = Moved(row, y, entry, low);
            var ahead = Moved(row, y, entry, high);
            return (ahead.Value - behind.Value) / (ahead.Step - behind.Step);
        }

        for (var shortening = 0; shortening < MostShortenings; shortening++)
        {
            var shortened = Math.ScaleB(step, -4 * shortening);
            var central = Between(-shortened, shortened);
            if (double.IsFinite(central))
            {
                return central;
            }
        }
        var forward = Between(0, step);
        return double.IsFinite(forward) ? forward : Between(-step, 0);
    }
}
