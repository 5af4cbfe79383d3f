using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Gauss–Seidel sweeps within each of the <see cref="Chunks"/>, and Jacobi's between them, so that threads can share a
/// sweep and its result does not depend on their number.
/// </summary>
internal sealed class Smoother
{
    private readonly int[] starts;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly int[] diagonalAt;
    private readonly double[] inverseDiagonal;
    private readonly double[] before;

    public Smoother(SparseMatrix a)
    {
        (starts, columns, values) = a.Storage;
        diagonalAt = new int[a.Rows];
        inverseDiagonal = new double[a.Rows];
        before = new double[a.Rows];
        for (var i = 0; i < a.Rows && IsSound; i++)
        {
            var at = a.ColumnsOf(i).BinarySearch(i);
            IsSound = at >= 0 && a.ValuesOf(i)[at] > 0;
            diagonalAt[i] = starts[i] + at;
            inverseDiagonal[i] = IsSound ? 1 / values[diagonalAt[i]] : 0;
        }
    }

    /// <summary>Whether every diagonal entry is positive.</summary>
    public bool IsSound { get; } = true;

    /// <summary>A forward sweep from x = 0, and the residual that it leaves.</summary>
    public void Before(double[] b, double[] x, double[] residual)
    {
        Chunks.For(x.Length, (from, to) => Forward(b, x, from, to));
        Chunks.For(x.Length, (from, to) => Remainder(x, residual, from, to));
    }

    /// <summary>Adds each aggregate's correction to its nodes, and sweeps backward.</summary>
    public void After(double[] b, double[] x, int[] aggregateOf, double[] correction)
    {
        Chunks.For(x.Length, (from, to) => Correct(x, aggregateOf, correction, from, to));
        Chunks.For(x.Length, (from, to) => Backward(b, x, from, to));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[] b, double[] x, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var rest = b[i];
            for (var k = starts[i]; k < diagonalAt[i]; k++)
            {
                rest -= columns[k] >= from ? values[k] * x[columns[k]] : 0;
            }
            x[i] = rest * inverseDiagonal[i];
        }
    }

    // The sweep has balanced all the terms that it saw, so only the others are left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remainder(double[] x, double[] residual, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var rest = 0.0;
            for (var k = starts[i]; columns[k] < from; k++)
            {
                rest -= values[k] * x[columns[k]];
            }
            for (var k = diagonalAt[i] + 1; k < starts[i + 1]; k++)
            {
                rest -= values[k] * x[columns[k]];
            }
            residual[i] = rest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(double[] x, int[] aggregateOf, double[] correction, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            before[i] = x[i] + (aggregateOf[i] == Aggregation.None ? 0 : correction[aggregateOf[i]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(double[] b, double[] x, int from, int to)
    {
        for (var i = to - 1; i >= from; i--)
        {
            var rest = b[i];
            for (var k = starts[i]; k < diagonalAt[i]; k++)
            {
                rest -= values[k] * before[columns[k]];
            }

            // The nearest neighbour comes last: it is the one value that the row before has only just written.
            for (var k = starts[i + 1] - 1; k > diagonalAt[i]; k--)
            {
                var j = columns[k];
                rest -= values[k] * (j < to ? x[j] : before[j]);
            }
            x[i] = rest * inverseDiagonal[i];
        }
    }
}
