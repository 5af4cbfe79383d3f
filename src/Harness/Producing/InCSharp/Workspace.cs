using Mms.Harness.Discrete;

namespace Mms.Harness.Producing;

/// <summary>
/// Owns the memory and the overlap of a scheme's levels: a large level is factored while the next is assembled, and
/// large matrices are collected as soon as they are garbage. The scheme is called from one thread.
/// </summary>
internal sealed class Workspace(Func<int, GridSystem> assemble)
{
    private const int WorthOverlap = 10_000;
    private const int WorthCollecting = 200_000;
    private const int BytesOfAMatrixRow = 60;

    private Lazy<GridSystem>? ahead;

    /// <summary>
    /// Does some work on a level, and collects the matrices that it leaves behind if those are large.
    /// </summary>
    public static T Tidily<T>(LinearSystem level, Func<T> work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = work();
        var bytesPerUnknown = (GC.GetAllocatedBytesForCurrentThread() - before) / (double)level.Space.Count;
        if (level.Space.Count > WorthCollecting && bytesPerUnknown > BytesOfAMatrixRow)
        {
            GC.Collect();
        }
        return result;
    }

    /// <summary>The last level's factors are garbage, and this one's can take their place.</summary>
    public static void MakeRoomFor(LinearSystem level)
    {
        if (level.Space.Count > WorthCollecting)
        {
            GC.Collect();
        }
    }

    /// <summary>The level, with its factorisation under way if it is large.</summary>
    public GridSystem Open(int index)
    {
        var level = ahead?.Value ?? assemble(index);
        ahead = null;
        MakeRoomFor(level);
        if (level.Space.Count > WorthOverlap)
        {
            level.StartFactoring();
        }
        return level;
    }

    /// <summary>Spends the wait for one level's factors on assembling the next.</summary>
    public void AssembleAhead(GridSystem current, int next)
    {
        if (current.Space.Count <= WorthOverlap)
        {
            return;
        }
        ahead = new(() => assemble(next));
        try
        {
            _ = ahead.Value;
        }
        catch (Exception)
        {
            // Lazy keeps the fault, and throws it again when its own level comes.
        }
    }
}
