using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// One level of aggregation multigrid, with those below it. The coarse problem gets two Krylov steps, which makes up
/// for what constant interpolation loses: the K-cycle of Notay and Vassilevski (2008).
/// </summary>
internal sealed class Cycle
{
    // Aggregates of eight make the coarse levels cheap. Below, those of four keep hard problems converging.
    private const int PassesOnTop = 3;
    private const int PassesBelow = 2;

    private const int Coarsest = 1000;
    private const int MostIfCoarseningStalls = 20_000;
    private const double LeastCoarsening = 1.8;

    // A first step that leaves less than this share of the residual needs no second.
    private const double GoodEnough = 0.25;

    private readonly Smoother smoother;
    private readonly double[]? weights;
    private readonly Aggregates aggregates;
    private readonly SparseMatrix coarse;
    private readonly double[][] work;
    private Cycle? next;
    private IFactorization? direct;

    private Cycle(SparseMatrix a, Smoother smoother, double[]? weights, int passes)
    {
        this.smoother = smoother;
        this.weights = weights;
        aggregates = new Aggregation(a, weights).After(passes);
        coarse = aggregates.Galerkin(a, weights);
        work = Array.ConvertAll(new int[5], _ => new double[coarse.Rows]);
    }

    /// <summary>Null if the matrix does not suit it. Rows are summed with the weights that make them fluxes.</summary>
    public static Cycle? Of(SparseMatrix a, double[]? weights = null, int passes = PassesOnTop)
    {
        if (Smoother.Of(a) is not { } smoother)
        {
            return null;
        }
        var cycle = new Cycle(a, smoother, weights, passes);
        var count = cycle.coarse.Rows;
        if (count > Coarsest && count * LeastCoarsening <= a.Rows)
        {
            cycle.next = Of(cycle.coarse, passes: PassesBelow);
        }
        else if (count is > 0 and <= MostIfCoarseningStalls)
        {
            cycle.direct = PivotedLu.Factor(cycle.coarse, 0.01);
        }
        return count == 0 || cycle.next is not null || cycle.direct is not null ? cycle : null;
    }

    /// <summary>Writes an approximate solution into x. The scratch is as long as x, and is overwritten.</summary>
    public void Apply(double[] b, double[] x, double[] scratch)
    {
        var (restricted, correction) = (work[0], work[1]);
        smoother.Forward(b, scratch);
        smoother.Remainder(scratch, weights, residual: x);
        Chunks.For(coarse.Rows, (from, to) => Restrict(x, restricted, from, to));
        direct?.Solve(restricted, correction, transposed: false, reduction: 0);
        if (next is not null)
        {
            TwoKrylovSteps(next, restricted, correction);
        }
        Chunks.For(x.Length, (from, to) => Correct(scratch, correction, from, to));
        smoother.Backward(b, scratch, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restrict(double[] residual, double[] restricted, int from, int to)
    {
        for (var k = from; k < to; k++)
        {
            var sum = 0.0;
            foreach (var node in aggregates.Members(k))
            {
                sum += residual[node];
            }
            restricted[k] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(double[] x, double[] correction, int from, int to)
    {
        var aggregateOf = aggregates.OfNode;
        for (var i = from; i < to; i++)
        {
            x[i] += aggregateOf[i] == Aggregates.None ? 0 : correction[aggregateOf[i]];
        }
    }

    // The combination of two cycles, c and d, whose residual is orthogonal to both. It is left in c.
    private void TwoKrylovSteps(Cycle below, double[] r, double[] c)
    {
        var (ac, d, ad) = (work[2], work[3], work[4]);
        var count = r.Length;
        below.Apply(r, c, scratch: ac);
        coarse.Multiply(c, ac);
        var cac = Chunks.Dot(c, ac);
        if (!(cac > 0))
        {
            return;
        }
        var first = Chunks.Dot(c, r) / cac;
        var before = Chunks.Dot(r, r);
        Chunks.AddMultiple(r, -first, ac, count);
        if (Chunks.Dot(r, r) <= GoodEnough * GoodEnough * before)
        {
            Chunks.AddMultiple(c, first - 1, c, count);
            return;
        }
        below.Apply(r, d, scratch: ad);
        coarse.Multiply(d, ad);
        var overlap = Chunks.Dot(c, ad) / cac;
        var rest = Chunks.Dot(d, ad) - overlap * Chunks.Dot(d, ac);
        var second = rest > 0 ? Chunks.Dot(d, r) / rest : 0;
        Chunks.AddMultiple(c, first - overlap * second - 1, c, count);
        Chunks.AddMultiple(c, second, d, count);
    }
}
