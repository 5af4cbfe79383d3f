namespace Mms.Numerics;

/// <summary>Numbers the positions of a box of one to three counts, with the first axis fastest.</summary>
internal sealed class Lattice
{
    private readonly int[] counts;
    private readonly int[] strides = [0, 0, 0];

    public Lattice(IEnumerable<int> counts)
    {
        this.counts = [.. counts];
        Total = 1;
        foreach (var (axis, count) in this.counts.Index())
        {
            strides[axis] = Total;
            Total = checked(Total * count);
        }
    }

    public int Total { get; }

    public int Stride(int axis) => strides[axis];

    public int Position(int index, int axis) => index / strides[axis] % counts[axis];

    /// <summary>Moves on to the positions of the next index.</summary>
    public void Advance(int[] positions)
    {
        for (var axis = 0; axis < counts.Length && ++positions[axis] == counts[axis]; axis++)
        {
            positions[axis] = 0;
        }
    }

    /// <summary>The index with one of its positions replaced.</summary>
    public int Moved(int index, int axis, int position) => index + (position - Position(index, axis)) * strides[axis];
}
