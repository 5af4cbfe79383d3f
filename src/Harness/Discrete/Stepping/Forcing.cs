namespace Mms.Harness.Discrete;

/// <summary>
/// The part of M dy/dt that does not depend on y: the source, less what L makes of the boundary data.
/// </summary>
internal sealed class Forcing
{
    private const int TimesKept = 3;

    private readonly SemiDiscrete system;
    private readonly IDrive drive;
    private readonly int[] rowsWithData;
    private readonly List<(Part Part, double Time, double[] Values)> recent = [];

    public Forcing(SemiDiscrete system, IDrive drive)
    {
        this.system = system;
        this.drive = drive;

        // An operator that changes may come to reach the boundary from other rows than it did at the start.
        var rows = Enumerable.Range(0, system.Space.Count);
        rowsWithData = [.. system.IsConstant ? rows.Where(system.First.System.L.TouchesBoundary) : rows];
    }

    public double[] At(Part part, double time)
    {
        if (recent.Find(known => known.Part == part && known.Time == time).Values is { } known)
        {
            return known;
        }
        var spare = MakeRoom();
        var values = part == Part.Convection ? new double[system.Space.Count] : drive.Source(time, spare);
        var matrix = system.At(time)[part].Matrix;
        var boundary = drive.BoundaryData(time);
        foreach (var row in rowsWithData)
        {
            values[row] -= matrix.RowTimes(row, boundary).Sum;
        }
        recent.Add((part, time, values));
        return values;
    }

    /// <summary>Forgets the oldest time if too many are kept, and gives its vector to be used again.</summary>
    private double[]? MakeRoom()
    {
        if (recent.Count < TimesKept)
        {
            return null;
        }
        var oldest = recent[0].Values;
        recent.RemoveAt(0);
        return oldest;
    }
}
