namespace Mms.Numerics;

/// <summary>
/// The time that one result may take. Seconds are predicted from the sizes of matrices and never read from a clock, so
/// what fits does not depend on the machine. The rates are those of two cores.
/// </summary>
internal sealed class WorkBudget
{
    private const double Seconds = 60;
    private const double MostBytes = 4e9;

    // For factors and some twenty solves: small fronts go with the matrix's entries, and large ones with the widest.
    private const double SecondsPerEntry = 5e-7;
    private const double SecondsPerCubedWidth = 3e-10;
    private const double BytesPerEntry = 200;

    private double left = Seconds;

    public static SolveException Exceeded() =>
        new("its predicted work is past the cap of about a minute for one constant") { IsUndecided = true };

    public bool HasRoomForFactors(SparseMatrix a, double slowness = 1) =>
        slowness * SecondsToFactor(a) <= left && HasMemoryFor(a);

    /// <summary>How many times a piece of work fits in what is left.</summary>
    public int Fits(double seconds) => (int)Math.Min(left / seconds, int.MaxValue);

    public void Spend(double seconds) => left -= seconds <= left ? seconds : throw Exceeded();

    public void SpendOnFactors(SparseMatrix a, double slowness = 1)
    {
        Spend(slowness * SecondsToFactor(a));
        if (!HasMemoryFor(a))
        {
            throw new SolveException($"its factors would need about {(BytesToFactor(a) / 1e9).Show("G2")} GB")
            {
                IsUndecided = true,
            };
        }
    }

    private static double SecondsToFactor(SparseMatrix a) =>
        SecondsPerEntry * a.Entries + SecondsPerCubedWidth * Math.Pow(Fill.WidestFront(a), 3);

    private static double BytesToFactor(SparseMatrix a) => BytesPerEntry * a.Entries + Fill.Bytes(a);

    private static bool HasMemoryFor(SparseMatrix a)
    {
        var bytes = BytesToFactor(a);
        return bytes <= MostBytes && Limits.HasMemory(2 * bytes);
    }
}
