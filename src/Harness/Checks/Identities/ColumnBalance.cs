using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>A column at which fluxes do not cancel, by how much, and that beside the column's size.</summary>
internal sealed record Leak(int Column, double Amount, double Relative);

/// <summary>The weighted column sums of an operator, held against what the equation lets leave at each node.</summary>
internal sealed class ColumnBalance
{
    private readonly LinearSystem level;
    private readonly Operator a;
    private readonly double[] sums;
    private readonly double[] sizes;

    public ColumnBalance(LinearSystem level, Operator a)
    {
        this.level = level;
        this.a = a;
        var components = a.To.Components;
        sums = new double[a.From.Total * components];
        sizes = new double[a.From.Total];
        for (var i = 0; i < a.To.Count; i++)
        {
            var weight = a.To.WeightOf(i);
            foreach (var (j, value) in new Entries(a.Matrix, i))
            {
                sums[j * components + i % components] += weight * value;
                sizes[j] += weight * Math.Abs(value);
            }
        }
    }

    /// <summary>The terms of the equation by which an operator may gain or lose.</summary>
    [Flags]
    private enum Sinks { None = 0, Alpha = 1, Flow = 2, Reaction = 4, All = 7 }

    /// <summary>Columns that are not judged, besides those beside Dirichlet data.</summary>
    public HashSet<int> Excused { get; init; } = [];

    private bool IsOnTheLevel => a.From.Count == level.Space.Count;

    // Beside Dirichlet data a flux may leave the domain.
    private IEnumerable<int> Columns =>
        Enumerable.Range(0, a.From.Count)
            .Where(j => !IsOnTheLevel || !(level.IsBesideTheBoundary(j) || Excused.Contains(j)));

    /// <summary>L has all of the equation's sinks. A part of it has some of them, and the same at every node.</summary>
    public Leak? Worst(bool isWhole)
    {
        // Mms does not know the flux of a custom equation, so what leaves through a side is what the rows say does.
        if (IsOnTheLevel && level.Problem is CustomEquation && a is { To.Components: 1, Ledger: { } ledger })
        {
            return WorstOf(j => Math.Abs(sums[j] - ledger.ThroughSides.GetValueOrDefault(j)));
        }
        if (!IsOnTheLevel || level.Problem is not ConvectionDiffusion { Features: not 0 } problem)
        {
            return WorstOf(j => Vectors.MaxAbs(sums.AsSpan(j * a.To.Components, a.To.Components)));
        }
        var choices = isWhole ? [Sinks.All] : Enumerable.Range(0, (int)Sinks.All + 1).Select(sinks => (Sinks)sinks);
        return choices.Select(sinks => WorstOf(j => Math.Abs(Unexplained(problem, j, sinks))))
            .MinBy(leak => leak?.Relative);
    }

    /// <summary>
    /// The worst node at which the two sides of a face differ, among those whose fluxes sum to nothing all the same.
    /// Where they do not, other terms make up for them, and the column sums judge.
    /// </summary>
    public Leak? WorstFace(double tolerance)
    {
        if (a.Ledger is not { } ledger)
        {
            return null;
        }
        return WorstOf(j => Math.Abs(ledger.Plain[j]) <= tolerance * sizes[j] ? Math.Abs(ledger.Weighted[j]) : 0);
    }

    private double Unexplained(ConvectionDiffusion problem, int node, Sinks sinks)
    {
        var space = level.Space;
        var rest = sums[node];
        if (sinks.HasFlag(Sinks.Reaction))
        {
            rest -= space.WeightOf(node) * problem.Reaction(space.PointOf(node));
        }
        foreach (var face in space.Faces.Of(node).ToArray().Where(face => face.Area > 0))
        {
            var alpha = problem.Alpha(face);
            rest -= sinks.HasFlag(Sinks.Flow) ? face.Area * problem.NormalVelocity(face) : 0;
            if (face.Distance == 0)
            {
                rest -= sinks.HasFlag(Sinks.Alpha) ? face.Area * alpha : 0;
            }
            else if (face.To < sums.Length)
            {
                // The value on the face is the scheme's own blend of y and g. It is 1 where y = 1 and g = α.
                rest += alpha * sums[face.To];
            }
        }
        return rest;
    }

    private Leak? WorstOf(Func<int, double> leak)
    {
        Leak? worst = null;
        foreach (var j in Columns)
        {
            var amount = leak(j);
            var size = sizes[j];
            if (amount > Precision.OfAnEntry * size && a.From.Count == a.To.Count)
            {
                // Where the flow stops, a whole column may be the dust of terms that are in the node's own row.
                size = Math.Max(size, a.To.WeightOf(j) * a.TermsBeside(j, j));
            }
            var relative = amount == 0 ? 0 : Math.Min(amount / size, double.MaxValue);
            if (worst is null || relative > worst.Relative)
            {
                worst = new(j, amount, relative);
            }
        }
        return worst;
    }
}
