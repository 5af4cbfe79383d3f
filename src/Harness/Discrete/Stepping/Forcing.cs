using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>
/// The part of M dy/dt that does not depend on y: the source, and the boundary data. To show the order in time alone,
/// the source is M ∂u/∂t + L u, which the nodal values of u satisfy exactly.
/// </summary>
internal sealed class Forcing
{
    private const double Agreement = 1e-13;
    private const int TimesKept = 3;

    // A share of the run at which a source is unlikely to vanish by symmetry.
    private const double OddShare = 0.37;

    private readonly SemiDiscrete system;
    private readonly Func<Problem, Discretization> discretize;
    private readonly bool isTimeAlone;
    private readonly Formula rate;
    private readonly int[] boundaryEntries;
    private readonly int[] boundaryRows;
    private readonly bool averagesNodalSource;
    private readonly List<(Part Part, double Time, double[] Values)> recent = [];
    private double[]? data;

    public Forcing(SemiDiscrete system, Func<Problem, Discretization> discretize, bool isTimeAlone)
    {
        this.system = system;
        this.discretize = discretize;
        this.isTimeAlone = isTimeAlone;
        var u = system.Problem.Exact[0];
        rate = u.With(u.Expr.Derivative(Expr.Time));
        var l = system.First.System.L;
        boundaryRows = [.. Enumerable.Range(0, Space.Count).Where(l.TouchesBoundary)];
        var columns = boundaryRows.SelectMany(i => l.Matrix.ColumnsOf(i).ToArray());
        boundaryEntries = [.. columns.Where(j => j >= Space.Count).Distinct()];
        averagesNodalSource = !isTimeAlone && system.IsConstant && IsNodalAverage();
    }

    /// <summary>
    /// The times at which the source and the boundary data are really taken. Only planted faults set them.
    /// </summary>
    public Func<double, double> SourceTime { get; set; } = time => time;

    public Func<double, double> BoundaryTime { get; set; } = time => time;

    private Space Space => system.Space;

    // An operator that changes may come to reach other entries than it did at the start.
    private IEnumerable<int> RowsWithData => system.IsConstant ? boundaryRows : Enumerable.Range(0, Space.Count);

    private IEnumerable<int> EntriesWithData =>
        system.IsConstant ? boundaryEntries : Enumerable.Range(Space.Count, Space.Total - Space.Count);

    public double[] At(Part part, double time)
    {
        if (recent.Find(known => known.Part == part && known.Time == time).Values is { } known)
        {
            return known;
        }
        var spare = MakeRoom();
        var values = part == Part.Convection ? new double[Space.Count] : Source(SourceTime(time), spare);
        var instant = system.At(time);
        var boundary = BoundaryData(instant, BoundaryTime(time));
        foreach (var row in RowsWithData)
        {
            values[row] -= instant[part].Matrix.RowTimes(row, boundary).Sum;
        }
        recent.Add((part, time, values));
        return values;
    }

    /// <summary>Forgets the oldest time if too many are kept, and gives its vector to be used again.</summary>
    private double[]? MakeRoom()
    {
        if (recent.Count < TimesKept)
        {
            return null;
        }
        var oldest = recent[0].Values;
        recent.RemoveAt(0);
        return oldest;
    }

    /// <summary>All the entries: zero at the unknowns, and the data at the others.</summary>
    private double[] BoundaryData(Instant instant, double time)
    {
        var problem = system.Problem.At(time);
        data ??= new double[Space.Total];

        // Values that stand in for the data belong to the time at which the scheme was called.
        var altered = instant.System.Parts.Boundary is null ? null : discretize(problem).Parts.Boundary;
        foreach (var j in EntriesWithData)
        {
            var exact = problem.ExactAt(Space, j);
            data[j] = altered?.Invoke(j, exact) ?? exact;
        }
        return data;
    }

    private double[] Source(double time, double[]? spare)
    {
        var instant = system.At(time);
        if (isTimeAlone)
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

    // M ∂u/∂t + L u.
    private double[] SourceOfNodalValues(Instant instant, double time)
    {
        var withExactData = new Discretization(instant.System.Parts with { Boundary = null });
        var exact = new Truncation(withExactData, system.Problem.At(time)).Exact;
        var source = instant.System.L.Apply(exact);
        Vectors.AddMultiple(source, 1, instant.TimesMass(system.Sample(rate, time, Space.Count)));
        return source;
    }

    private double[] SchemeSource(double time)
    {
        var then = system.IsConstant ? discretize(system.Problem.At(time)) : system.At(time).System;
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
        var midway = system.Start + OddShare * (system.End - system.Start);
        return IsNodalAverageAt(midway, SchemeSource(midway)) && IsNodalAverageAt(system.End, system.Last.Parts.Source);
    }

    private bool IsNodalAverageAt(double time, double[] source)
    {
        var difference = NodalAverage(time);
        Vectors.AddMultiple(difference, -1, source);
        return Vectors.MaxAbs(difference) <= Agreement * Vectors.MaxAbs(source);
    }
}
