using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>
/// The source and the boundary data that the manufactured solution gives. To show the order in time alone, the source
/// is M ∂u/∂t + L u, which the nodal values of u satisfy exactly.
/// </summary>
internal sealed class Drive : IDrive
{
    private const double Agreement = 1e-13;

    // A share of the run at which a source is unlikely to vanish by symmetry.
    private const double OddShare = 0.37;

    private readonly SemiDiscrete system;
    private readonly Formula rate;
    private readonly int[] entriesWithData;
    private readonly bool averagesNodalSource;
    private double[]? data;

    public Drive(SemiDiscrete system)
    {
        this.system = system;
        var u = system.Problem.Exact[0];
        rate = u.With(u.Expr.Derivative(Expr.Time));
        entriesWithData = [.. EntriesWithData()];
        averagesNodalSource = !system.IsTimeAlone && system.IsConstant && IsNodalAverage();
    }

    private Space Space => system.Space;

    public double[] BoundaryData(double time)
    {
        var problem = system.Problem.At(time);
        data ??= new double[Space.Total];
        foreach (var j in entriesWithData)
        {
            data[j] = problem.ExactAt(Space, j);
        }
        return data;
    }

    public double[] Source(double time, double[]? spare)
    {
        var instant = system.At(time);
        if (system.IsTimeAlone)
        {
            return SourceOfNodalValues(instant, time);
        }
        var own = averagesNodalSource ? NodalAverage(time, spare) : [.. SchemeSource(time)];
        if (instant.Mass is { } mass)
        {
            double RateAt(int j) => j >= Space.Count && j < Space.Values ? rate.At(Space.PointOf(j), time) : 0;
            Vectors.AddMultiple(own, -1, mass.Apply(Vectors.Of(Space.Total, RateAt)));
        }
        return own;
    }

    // An operator that changes may come to reach other entries than it did at the start.
    private IEnumerable<int> EntriesWithData()
    {
        if (!system.IsConstant)
        {
            return Enumerable.Range(Space.Count, Space.Total - Space.Count);
        }
        var l = system.First.System.L;
        var columns = Enumerable.Range(0, Space.Count)
            .Where(l.TouchesBoundary)
            .SelectMany(row => l.Matrix.ColumnsOf(row).ToArray());
        return columns.Where(j => j >= Space.Count).Distinct();
    }

    // M ∂u/∂t + L u.
    private double[] SourceOfNodalValues(Instant instant, double time)
    {
        var exact = new Truncation(instant.System, system.Problem.At(time)).Exact;
        var source = instant.System.L.Apply(exact);
        Vectors.AddMultiple(source, 1, instant.TimesMass(system.Sample(rate, time, Space.Count)));
        return source;
    }

    private double[] SchemeSource(double time)
    {
        var then = system.IsConstant ? system.Assembled(time) : system.At(time).System;
        return then.Parts.Source;
    }

    private double[] NodalAverage(double time, double[]? spare = null)
    {
        var f = system.Problem.Sources[0];
        return system.First.Mass is { } mass
            ? mass.Matrix.Times(system.Sample(f, time, Space.Values))
            : system.Sample(f, time, Space.Count, spare);
    }

    // Where that is what the scheme does, it need not be called again in every step.
    private bool IsNodalAverage()
    {
        var midway = system.TimeAt(OddShare);
        return IsNodalAverageAt(midway, SchemeSource(midway)) && IsNodalAverageAt(system.End, system.Last.Parts.Source);
    }

    private bool IsNodalAverageAt(double time, double[] source)
    {
        var difference = NodalAverage(time);
        Vectors.AddMultiple(difference, -1, source);
        return Vectors.MaxAbs(difference) <= Agreement * Vectors.MaxAbs(source);
    }
}
