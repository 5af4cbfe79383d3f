namespace Mms.Harness.Formats;

/// <summary>
/// Joins structured pieces that share no points, as PETSc writes them. The cells between them belong to no piece.
/// </summary>
internal static class AbuttingPieces
{
    /// <summary>One piece of the whole extent; null unless each of its points is in exactly one piece.</summary>
    public static StoredPiece? Joined(
        double[] whole, List<(double[] Extent, StoredPiece Piece)> pieces, FieldReading reading)
    {
        var lattice = StoredLattice.OfExtent(whole, reading);
        var filled = pieces.FindAll(one => one.Piece.Points.Values.Length > 0);
        var points = filled.ConvertAll(one => one.Piece.Points.InSpace());
        if (filled.Count < 2 || points.Sum(array => array.Values.Length / 3L) != lattice.PointCount)
        {
            return null;
        }
        var places = filled.SelectMany(one => PlacesIn(whole, one.Extent)).ToList();
        if (places.Contains(-1) || places.Distinct().Count() != lattice.PointCount)
        {
            return null;
        }
        List<int> order = [.. Enumerable.Range(0, places.Count).OrderBy(i => places[i])];
        foreach (var ((_, piece), own) in filled.Zip(points))
        {
            piece.Fields.Require(own.Values.Length / 3, piece.Cells.Types.Length);
        }
        var fields = new StoredFields();
        foreach (var (name, array) in MeshJoin.Concatenated(filled.ConvertAll(one => one.Piece.Fields.OnPoints)))
        {
            fields.OnPoints[name] = array.At(order);
        }
        return lattice.Curvilinear(MeshJoin.Concatenated("points", points).At(order), fields);
    }

    /// <summary>The index in the whole of each point of a piece; −1 for one that lies outside.</summary>
    private static IEnumerable<int> PlacesIn(double[] whole, double[] extent)
    {
        int Count(double[] range, int axis) => (int)(range[2 * axis + 1] - range[2 * axis]) + 1;
        IEnumerable<double> Along(int axis) =>
            Enumerable.Range(0, Count(extent, axis)).Select(i => i + extent[2 * axis] - whole[2 * axis]);
        bool IsWithin(double index, int axis) => index >= 0 && index < Count(whole, axis);

        return from k in Along(2)
               from j in Along(1)
               from i in Along(0)
               select IsWithin(i, 0) && IsWithin(j, 1) && IsWithin(k, 2)
                   ? (int)(i + Count(whole, 0) * (j + Count(whole, 1) * k))
                   : -1;
    }
}
