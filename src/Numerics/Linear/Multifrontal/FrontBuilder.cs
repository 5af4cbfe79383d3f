using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>What a front leaves to its parent: the Schur complement on its border, in an array from the shared pool.</summary>
internal readonly record struct Update(ArraySegment<int> Border, Block Values);

/// <summary>Assembles and eliminates fronts. It holds scratch space, so each thread has its own.</summary>
internal sealed class FrontBuilder(SparseMatrix matrix, SparseMatrix transpose, int[] order, int[] place, ParallelOptions threads)
{
    private readonly Slab<double> numbers = new(Math.Clamp(8 * matrix.Rows, 1024, 1 << 21));
    private readonly Slab<int> indices = new(Math.Clamp(matrix.Rows, 256, 1 << 18));
    private readonly int[] slotOf = new int[matrix.Rows];
    private readonly List<int> gathered = [];
    private readonly List<(int From, int To, int Length)> runs = [];

    /// <summary>Null if the separator's own block is singular: pivots are sought only inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Front Front, Update Update)? Eliminate(Separator separator, ReadOnlySpan<Update> children)
    {
        var border = BorderOf(separator, children);
        var (p, q) = (separator.End - separator.Start, border.Count);
        var storage = numbers.Take(checked(p * (p + 2 * q)));
        var (upper, lower) =
            (new Block(storage.Array!, storage.Offset, p, p + q, p + q), new Block(storage.Array!, storage.Offset + p * (p + q), p, q, q));
        var schur = new Block(ArrayPool<double>.Shared.Rent(checked(q * q)), 0, q, q, q);
        schur.Data.AsSpan(0, q * q).Clear();
        AddMatrixEntries(separator, upper, lower);
        foreach (var child in children)
        {
            AddUpdate(child, upper, lower, schur);
            ArrayPool<double>.Shared.Return(child.Values.Data);
        }

        var (exchanges, pivots, right) = (indices.Take(p), upper.Part(0, p, 0, p), upper.Part(0, p, p, q));
        if (!DenseLu.Factor(upper, 0, p, exchanges, threads))
        {
            return null;
        }
        DenseLu.SolveLower(pivots, right, true, threads);
        DenseLu.SolveLower(pivots.Transposed, lower, false, threads);
        DenseProduct.Subtract(schur, lower.Transposed, right, threads);
        return (new(separator.Start, upper, lower, border, exchanges), new(border, schur));
    }

    /// <summary>Also notes in <see cref="slotOf"/> where each of the front's unknowns stands in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<int> BorderOf(Separator separator, ReadOnlySpan<Update> children)
    {
        gathered.Clear();
        foreach (var child in children)
        {
            foreach (var unknown in child.Border.AsSpan())
            {
                Gather(unknown, separator.End);
            }
        }
        for (var k = separator.Start; k < separator.End; k++)
        {
            slotOf[k] = k - separator.Start;
            foreach (var neighbour in matrix.ColumnsOf(order[k]))
            {
                Gather(place[neighbour], separator.End);
            }
            foreach (var neighbour in transpose.ColumnsOf(order[k]))
            {
                Gather(place[neighbour], separator.End);
            }
        }
        var border = indices.Take(gathered.Count);
        gathered.Sort();
        for (var k = 0; k < gathered.Count; k++)
        {
            (border[k], slotOf[gathered[k]]) = (gathered[k], separator.End - separator.Start + k);
        }
        return border;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int unknown, int end)
    {
        if (unknown >= end && slotOf[unknown] >= 0)
        {
            slotOf[unknown] = -1;
            gathered.Add(unknown);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMatrixEntries(Separator separator, in Block upper, in Block lower)
    {
        for (var i = 0; i < upper.Rows; i++)
        {
            foreach (var (column, value) in new Entries(matrix, order[separator.Start + i]))
            {
                if (place[column] >= separator.Start)
                {
                    upper[i, slotOf[place[column]]] = value;
                }
            }
            foreach (var (row, value) in new Entries(transpose, order[separator.Start + i]))
            {
                if (place[row] >= separator.End)
                {
                    lower[i, slotOf[place[row]] - upper.Rows] = value;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpdate(in Update child, in Block upper, in Block lower, in Block schur)
    {
        var (p, own) = (upper.Rows, FindRuns(child.Border, upper.Rows));
        var all = CollectionsMarshal.AsSpan(runs);
        for (var i = 0; i < child.Border.Count; i++)
        {
            var source = child.Values.Row(i);
            var slot = slotOf[child.Border[i]];
            if (slot < p)
            {
                Scatter(source, all, upper.Row(slot), 0);
                continue;
            }
            foreach (var (from, to, length) in all[..own])
            {
                for (var j = 0; j < length; j++)
                {
                    lower[to + j, slot - p] += source[from + j];
                }
            }
            Scatter(source, all[own..], schur.Row(slot - p), p);
        }
    }

    /// <summary>Splits a child's border into runs of neighbouring slots, and counts those among the first p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindRuns(ReadOnlySpan<int> border, int p)
    {
        var own = 0;
        runs.Clear();
        for (var (from, end) = (0, 1); end <= border.Length; end++)
        {
            var slot = slotOf[border[from]];
            if (end == border.Length || slotOf[border[end]] != slot + end - from || slot + end - from == p)
            {
                runs.Add((from, slot, end - from));
                (from, own) = (end, own + (slot < p ? 1 : 0));
            }
        }
        return own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ReadOnlySpan<double> source, ReadOnlySpan<(int From, int To, int Length)> runs,
        Span<double> target, int shift)
    {
        foreach (var (from, to, length) in runs)
        {
            Vectors.AddMultiple(target[(to - shift)..], 1, source.Slice(from, length));
        }
    }
}
