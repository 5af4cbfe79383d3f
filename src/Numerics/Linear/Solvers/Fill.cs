using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Predicts how much a matrix's factors would fill, from the widest front of a search through its graph.
/// </summary>
internal static class Fill
{
    public const int FewestToIterate = 40_000;

    // The top separator's dense block against the matrix: about 1 in 2D at any size, and growing as n^(1/3) in 3D.
    private const double BlockPerRow = 18;

    // Measured on seven-point stencils: all the factors against that one block.
    private const double BytesPerBlockEntry = 130;

    public static bool FavoursIteration(SparseMatrix a) =>
        a.Rows >= FewestToIterate && Math.Pow(WidestFront(a), 2) > BlockPerRow * a.Rows;

    public static double Bytes(SparseMatrix a) => BytesPerBlockEntry * Math.Pow(WidestFront(a), 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int WidestFront(SparseMatrix a)
    {
        var isSeen = new bool[a.Rows];
        var queue = new int[a.Rows];
        var (head, tail, widest) = (0, 0, 0);
        for (var seed = 0; seed < a.Rows; seed++)
        {
            if (!isSeen[seed])
            {
                isSeen[queue[tail++] = seed] = true;
            }
            for (; head < tail; head++)
            {
                widest = Math.Max(widest, tail - head);
                foreach (var j in a.ColumnsOf(queue[head]))
                {
                    if (j < isSeen.Length && !isSeen[j])
                    {
                        isSeen[queue[tail++] = j] = true;
                    }
                }
            }
        }
        return widest;
    }
}
