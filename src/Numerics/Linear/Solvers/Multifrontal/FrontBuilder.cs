using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// What a front leaves to its parent: the Schur complement on its border, in an array from the shared pool.
/// </summary>
internal readonly record struct Update(ArraySegment<int> Border, Block Values);

/// <summary>
/// Assembles and eliminates fronts. It holds scratch space, so each thread has its own. For a definite matrix, which is
/// symmetric, only the upper triangle of an update is right.
/// </summary>
internal sealed class FrontBuilder(
    SparseMatrix matrix, SparseMatrix transpose, int[] order, int[] place, bool definite, ParallelOptions threads)
{
    // The slot of an unknown that is on the border, until the border is sorted.
    private const int Pending = -1;

    // Each sweep of a solve reads one of these from end to end.
    private readonly Slab<double> lowers = new(Math.Clamp(4 * matrix.Rows, 1024, 1 << 19));
    private readonly Slab<double> uppers = new(Math.Clamp(4 * matrix.Rows, 1024, 1 << 19));
    private readonly Slab<double> diagonals = new(Math.Clamp(matrix.Rows, 256, 1 << 16));
    private readonly Slab<int> indices = new(Math.Clamp(matrix.Rows, 256, 1 << 18));
    private readonly int[] slotOf = new int[matrix.Rows];
    private readonly List<int> gathered = [];
    private readonly List<(int From, int To, int Length)> runs = [];

    /// <summary>Null if the separator's own block is singular: pivots are sought only inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Front Front, Update Update)? Eliminate(Separator separator, ReadOnlySpan<Update> children)
    {
        var border = BorderOf(separator, children);
        // The front is p + q square: the separator's own unknowns, then the border. Upper is its first p rows, and
        // lower the rest of its first p columns, transposed so that both are solved along contiguous rows.
        var p = separator.End - separator.Start;
        var q = border.Count;
        var data = ArrayPool<double>.Shared.Rent(checked(p * (p + 2 * q)));
        data.AsSpan(0, p * (p + 2 * q)).Clear();
        var upper = new Block(data, 0, p, p + q, p + q);
        var lower = new Block(data, p * (p + q), p, q, q);
        var schur = new Block(ArrayPool<double>.Shared.Rent(checked(q * q)), 0, q, q, q);
        schur.Data.AsSpan(0, q * q).Clear();
        AddMatrixEntries(separator, upper, lower);
        foreach (var child in children)
        {
            AddUpdate(child, upper, lower, schur);
            ArrayPool<double>.Shared.Return(child.Values.Data);
        }

        var exchanges = indices.Take(p);
        var pivots = upper.Part(0, p, 0, p);
        var right = upper.Part(0, p, p, q);
        if (definite)
        {
            Mirror(pivots);
        }
        if (!DenseLu.Factor(upper, 0, p, exchanges, definite, threads))
        {
            return null;
        }
        // U12 = L11⁻¹ A12, L21ᵀ = U11⁻ᵀ A21ᵀ, and S = A22 − L21 U12.
        DenseLu.SolveLower(pivots, right, unitDiagonal: true, threads);
        if (definite)
        {
            // By symmetry L21ᵀ is U12 with each row over its pivot.
            for (var i = 0; i < p; i++)
            {
                Vectors.Combine(0, lower.Row(i), 1 / pivots[i, i], right.Row(i));
            }
            DenseProduct.SubtractUpper(schur, lower.Transposed, right, threads);
        }
        else
        {
            DenseLu.SolveLower(pivots.Transposed, lower, unitDiagonal: false, threads);
            DenseProduct.Subtract(schur, lower.Transposed, right, threads);
        }
        var front = Packed(separator.Start, upper, lower, border, exchanges);
        ArrayPool<double>.Shared.Return(data);
        return (front, new(border, schur));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Front Packed(
        int start, in Block upper, in Block lower, ArraySegment<int> border, ArraySegment<int> exchanges)
    {
        var p = upper.Rows;
        var pivots = diagonals.Take(p);
        var hasMoved = false;
        for (var i = 0; i < p; i++)
        {
            pivots[i] = upper[i, i];
            hasMoved |= exchanges[i] != i;
        }
        var square = upper.Part(0, p, 0, p);
        var u = new Trapezoid(square, upper.Part(0, p, p, border.Count), pivots, uppers);
        var l = definite ? u : new Trapezoid(square.Transposed, lower, [], lowers);
        return new(start, l, pivots, u, border, exchanges[..(hasMoved ? p : 0)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mirror(in Block square)
    {
        for (var i = 0; i < square.Rows; i++)
        {
            for (var j = 0; j < i; j++)
            {
                square[i, j] = square[j, i];
            }
        }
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
            border[k] = gathered[k];
            slotOf[gathered[k]] = separator.End - separator.Start + k;
        }
        return border;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int unknown, int end)
    {
        if (unknown >= end && slotOf[unknown] != Pending)
        {
            slotOf[unknown] = Pending;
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
        // A child's border falls in a few runs of neighbouring slots, so its rows are added a vector at a time.
        var p = upper.Rows;
        var own = FindRuns(child.Border, p);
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
            foreach (var (from, to, length) in all[..(definite ? 0 : own)])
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
        var from = 0;
        for (var end = 1; end <= border.Length; end++)
        {
            var slot = slotOf[border[from]];
            var nextSlot = slot + end - from;
            // A run also ends at p, since the slots from there on lie in other blocks.
            if (end == border.Length || slotOf[border[end]] != nextSlot || nextSlot == p)
            {
                runs.Add((from, slot, end - from));
                own += slot < p ? 1 : 0;
                from = end;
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
