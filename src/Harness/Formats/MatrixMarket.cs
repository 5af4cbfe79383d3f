namespace Mms.Harness.Formats;

/// <summary>Real matrices in the Matrix Market formats: coordinate or array; general, symmetric or skew-symmetric.</summary>
internal static class MatrixMarket
{
    public static SparseMatrix Read(string path)
    {
        var text = Files.ReadText(path, Limits.DataBytes);
        var banner = new StringReader(text.TrimStart()).ReadLine()?.ToLowerInvariant()
            .Split((char[]?)null, 6, StringSplitOptions.RemoveEmptyEntries);
        if (banner is not ["%%matrixmarket" or "%matrixmarket", "matrix", ("coordinate" or "array") and var layout, var field,
            var symmetry, ..])
        {
            throw new InputException(
                $"{path}:1: this is not a Matrix Market file, which begins like '%%MatrixMarket matrix coordinate real general'");
        }
        if (field is not ("real" or "double" or "integer") || symmetry is not ("general" or "symmetric" or "skew-symmetric"))
        {
            throw new InputException(
                $"{path}:1: the matrix is '{field.Shortened()} {symmetry.Shortened()}', and the checks need real values");
        }
        using var lines = NumberLine.All(path, text, '%').GetEnumerator();
        var size = lines.MoveNext()
            ? lines.Current
            : throw new InputException($"{path}: the file is truncated: the line of sizes is missing");
        if (size.Values.Length != (layout == "array" ? 2 : 3) || !size.Values.All(double.IsInteger) || size.Values[..2].Min() < 1
            || (symmetry != "general" && size.Values[0] != size.Values[1]))
        {
            throw new InputException(
                $"{size.Place}: the numbers of rows and columns{(layout == "array" ? "" : ", and of entries,")} are needed here{(symmetry == "general" ? "" : ", for a square matrix")}");
        }
        Limits.Require(size.Values[..2].Max(), Limits.Nodes, $"{size.Place}: rows or columns");
        var (rows, columns, mirror) =
            ((int)size.Values[0], (int)size.Values[1], symmetry == "general" ? 0 : symmetry == "symmetric" ? 1 : -1);
        var announced = layout == "coordinate" ? size.Values[2] : mirror == 0 ? (double)rows * columns : rows * (rows + (double)mirror) / 2;
        Limits.Require(announced, Limits.DataBytes / 2, $"{size.Place}: entries");
        var entries = layout == "array" ? ByColumns(lines, rows, mirror) : ByCoordinates(lines, rows, columns, mirror);
        if (entries.Count != announced)
        {
            throw new InputException(
                $"{size.Place}: the file announces {announced.Show("G12")} entries and has {entries.Count}: it is truncated, or the count is wrong");
        }
        Limits.Require(Math.Max(rows, columns), 1000 + 10L * entries.Count,
            $"{size.Place}: rows or columns, in a file of {entries.Count} entries");
        return SparseMatrix.FromEntries(rows, columns, entries.Concat(entries.Where(e => mirror != 0 && e.Row != e.Column)
            .Select(e => (e.Column, e.Row, mirror * e.Value))).Where(e => e.Item3 != 0));
    }

    /// <summary>Weights, as a column, a row or a diagonal matrix.</summary>
    public static double[] ReadWeights(string path) => Read(path) switch
    {
        { Columns: 1 } column => Vectors.Of(column.Rows, i => column[i, 0]),
        { Rows: 1 } row => Vectors.Of(row.Columns, j => row[0, j]),
        var square when square.Rows == square.Columns && square.All().All(entry => entry.Row == entry.Column) =>
            Vectors.Of(square.Rows, i => square[i, i]),
        _ => throw new InputException($"{path}: the weights must be a vector or a diagonal matrix"),
    };

    private static List<(int Row, int Column, double Value)> ByColumns(IEnumerator<NumberLine> lines, int rows, int mirror)
    {
        var (entries, i, j) = (new List<(int, int, double)>(), mirror < 0 ? 1 : 0, 0);
        while (lines.MoveNext())
        {
            foreach (var value in lines.Current.Values)
            {
                entries.Add((i, j, value));
                (i, j) = i + 1 < rows ? (i + 1, j) : (mirror == 0 ? 0 : mirror > 0 ? j + 1 : j + 2, j + 1);
            }
        }
        return entries;
    }

    private static List<(int Row, int Column, double Value)> ByCoordinates(IEnumerator<NumberLine> lines, int rows, int columns, int mirror)
    {
        var (entries, triangle) = (new List<(int, int, double)>(), 0);
        while (lines.MoveNext())
        {
            if (lines.Current.Values is not [var i, var j, var value] || !double.IsInteger(i) || !double.IsInteger(j) || i < 1 || j < 1
                || i > rows || j > columns)
            {
                throw new InputException(
                    $"{lines.Current.Place}: a row from 1 to {rows}, a column from 1 to {columns} and a value are needed");
            }
            triangle = triangle == 0 ? Math.Sign(i - j) : triangle;
            if (mirror != 0 && (triangle * (i - j) < 0 || (mirror < 0 && i == j && value != 0)))
            {
                throw new InputException(
                    $"{lines.Current.Place}: the banner says that only one triangle is stored, and this entry is outside it; write 'general' if all are stored");
            }
            entries.Add(((int)i - 1, (int)j - 1, value));
        }
        return entries;
    }
}
