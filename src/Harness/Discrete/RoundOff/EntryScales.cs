namespace Mms.Harness.Discrete;

/// <summary>
/// The size of the terms that an entry may have been summed from. An entry that cancels to zero keeps their rounding.
/// </summary>
internal static class EntryScales
{
    private const int SampledRows = 64;

    // A sum over a row must be right to this share of the row's longest links, or it says nothing of them.
    private const double ShareOfLongLinks = 1e-3;

    /// <summary>
    /// The other links of the row stand for those terms. The diagonal does not, since a penalty may be in it, unless
    /// it rules all the rows around as well.
    /// </summary>
    public static double TermsBeside(this Operator a, int row, int column)
    {
        var links = a.LinksSeenOver(row, a.DistanceSquared(row, column));
        if (a.From.Count != a.To.Count)
        {
            return links;
        }
        var surplus = a.Surplus(row);
        foreach (var neighbour in a.Matrix.ColumnsOf(row))
        {
            surplus = neighbour < a.To.Count && surplus > links ? Math.Min(surplus, a.Surplus(neighbour)) : surplus;
        }
        return Math.Max(links, surplus);
    }

    /// <summary>
    /// The error in a sum over a row, beside its magnitude, that still leaves the long links in view.
    /// </summary>
    public static double RowResolution(this Operator a) => ShareOfLongLinks * Enumerable.Range(0, SampledRows)
        .Select(sample => (int)((long)sample * a.To.Count / SampledRows))
        .Max(row => ShareOfLongestLinks(a, row));

    private static double ShareOfLongestLinks(Operator a, int row)
    {
        var longest = a.Matrix.ColumnsOf(row).ToArray().Select(j => a.DistanceSquared(row, j)).DefaultIfEmpty().Max();
        var links = a.LinksSeenOver(row, longest);
        return links > 0 ? links / a.LinksSeenOver(row, 0) : 1;
    }

    // Entries grow like 1/d², so those of shorter links are brought to this length: in a thin box, or beside a short
    // arm, they would drown the rest.
    private static double LinksSeenOver(this Operator a, int row, double lengthSquared)
    {
        var diagonal = a.From.Count == a.To.Count ? row : -1;
        var size = 0.0;
        foreach (var (j, value) in new Entries(a.Matrix, row))
        {
            var share = lengthSquared > 0 ? Math.Min(1, a.DistanceSquared(row, j) / lengthSquared) : 1;
            size += j == diagonal || j >= a.From.Values ? 0 : share * Math.Abs(value);
        }
        return size;
    }

    private static double Surplus(this Operator a, int row) =>
        2 * Math.Abs(a.Matrix[row, row]) - a.Matrix.RowSum(row, a.From.Values).Magnitude;

    private static double DistanceSquared(this Operator a, int row, int column)
    {
        var way = a.From.PointOf(column) - a.To.PointOf(row);
        return way.Dot(way);
    }
}
