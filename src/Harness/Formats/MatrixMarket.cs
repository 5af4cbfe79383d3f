using Entry = (int Row, int Column, double Value);

namespace Mms.Harness.Formats;

/// <summary>
/// Real matrices in the Matrix Market formats: coordinate or array; general, symmetric or skew-symmetric.
/// </summary>
internal static class MatrixMarket
{
    public static SparseMatrix Read(string path)
    {
        var text = Files.ReadText(path, Limits.DataBytes);
        var banner = MatrixBanner.Read(path, text);
        using var lines = NumberLine.All(path, text, '%').GetEnumerator();
        if (!lines.MoveNext())
        {
            throw new InputException($"{path}: the file is truncated: the line of sizes is missing");
        }
        var sizes = lines.Current;
        var (rows, columns) = Shape(sizes, banner);
        var announced = banner.IsArray ? banner.EntriesInArray(rows, columns) : sizes.Values[2];
        Limits.Require(announced, Limits.DataBytes / 2, $"{sizes.Place}: entries");

        var stored = banner.IsArray ? ByColumns(lines, rows, banner) : ByCoordinates(lines, rows, columns, banner);
        if (stored.Count != announced)
        {
            throw new InputException(
                $"{sizes.Place}: the file announces {announced.Show("G12")} entries and has {stored.Count}: "
                + "it is truncated, or the count is wrong");
        }
        var sideLimit = 1000 + 10L * stored.Count;
        var what = $"{sizes.Place}: rows or columns, in a file of {stored.Count} entries";
        Limits.Require(Math.Max(rows, columns), sideLimit, what);

        var entries = stored.Concat(Mirrored(stored, banner.Symmetry));
        return SparseMatrix.FromEntries(rows, columns, entries.Where(entry => entry.Value != 0));
    }

    /// <summary>Weights, as a column, a row or a diagonal matrix.</summary>
    public static double[] ReadWeights(string path) => Read(path) switch
    {
        { Columns: 1 } column => Vectors.Of(column.Rows, i => column[i, 0]),
        { Rows: 1 } row => Vectors.Of(row.Columns, j => row[0, j]),
        var square when IsDiagonal(square) => Vectors.Of(square.Rows, i => square[i, i]),
        _ => throw new InputException($"{path}: the weights must be a vector or a diagonal matrix"),
    };

    private static bool IsDiagonal(SparseMatrix matrix) =>
        matrix.Rows == matrix.Columns && matrix.All().All(entry => entry.Row == entry.Column);

    private static (int Rows, int Columns) Shape(NumberLine sizes, MatrixBanner banner)
    {
        var values = sizes.Values;
        var needed = banner.IsArray ? 2 : 3;
        var areSizes = values.Length == needed && values.All(double.IsInteger) && values[..2].Min() >= 1;
        if (!areSizes || (banner.IsTriangle && values[0] != values[1]))
        {
            var entries = banner.IsArray ? "" : ", and of entries,";
            var square = banner.IsTriangle ? ", for a square matrix" : "";
            throw new InputException(
                $"{sizes.Place}: the numbers of rows and columns{entries} are needed here{square}");
        }
        Limits.Require(values[..2].Max(), Limits.Nodes, $"{sizes.Place}: rows or columns");
        return ((int)values[0], (int)values[1]);
    }

    private static List<Entry> ByColumns(IEnumerator<NumberLine> lines, int rows, MatrixBanner banner)
    {
        var entries = new List<Entry>();
        var (i, j) = (banner.FirstRowOf(0), 0);
        while (lines.MoveNext())
        {
            foreach (var value in lines.Current.Values)
            {
                entries.Add((i, j, value));
                (i, j) = i + 1 < rows ? (i + 1, j) : (banner.FirstRowOf(j + 1), j + 1);
            }
        }
        return entries;
    }

    private static List<Entry> ByCoordinates(IEnumerator<NumberLine> lines, int rows, int columns, MatrixBanner banner)
    {
        var entries = new List<Entry>();
        var storedSide = 0;
        while (lines.MoveNext())
        {
            var entry = EntryOn(lines.Current, rows, columns);
            var side = Math.Sign(entry.Row - entry.Column);
            // Either triangle may be stored: the first entry off the diagonal tells which.
            if (storedSide == 0)
            {
                storedSide = side;
            }
            var isAcross = banner.IsTriangle && side * storedSide < 0;
            var isOnSkewDiagonal = banner.Symmetry == MatrixSymmetry.Skew && side == 0 && entry.Value != 0;
            if (isAcross || isOnSkewDiagonal)
            {
                throw new InputException(
                    $"{lines.Current.Place}: the banner says that only one triangle is stored, "
                    + "and this entry is outside it; write 'general' if all are stored");
            }
            entries.Add(entry);
        }
        return entries;
    }

    private static Entry EntryOn(NumberLine line, int rows, int columns)
    {
        static bool IsIndex(double index, int last) => double.IsInteger(index) && index >= 1 && index <= last;
        if (line.Values is [var i, var j, var value] && IsIndex(i, rows) && IsIndex(j, columns))
        {
            return ((int)i - 1, (int)j - 1, value);
        }
        throw new InputException(
            $"{line.Place}: a row from 1 to {rows}, a column from 1 to {columns} and a value are needed");
    }

    /// <summary>The triangle that the file leaves out.</summary>
    private static IEnumerable<Entry> Mirrored(List<Entry> stored, MatrixSymmetry symmetry)
    {
        if (symmetry == MatrixSymmetry.General)
        {
            return [];
        }
        var sign = symmetry == MatrixSymmetry.Skew ? -1 : 1;
        var offDiagonal = stored.Where(entry => entry.Row != entry.Column);
        return offDiagonal.Select(entry => (entry.Column, entry.Row, sign * entry.Value));
    }
}
