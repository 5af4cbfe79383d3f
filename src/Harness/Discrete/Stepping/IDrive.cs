namespace Mms.Harness.Discrete;

/// <summary>What drives a run in time: its source and its boundary data.</summary>
internal interface IDrive
{
    /// <summary>The source of each row. It may be written into <paramref name="spare"/>.</summary>
    double[] Source(double time, double[]? spare);

    /// <summary>All the entries: zero at the unknowns, and the data at the others. The next call reuses them.</summary>
    double[] BoundaryData(double time);
}
