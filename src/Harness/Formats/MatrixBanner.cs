namespace Mms.Harness.Formats;

internal enum MatrixSymmetry { General, Symmetric, Skew }

/// <summary>The first line of a Matrix Market file, which says what entries are stored, and how.</summary>
internal sealed record MatrixBanner(bool IsArray, MatrixSymmetry Symmetry)
{
    /// <summary>Whether only one triangle is stored.</summary>
    public bool IsTriangle => Symmetry != MatrixSymmetry.General;

    public static MatrixBanner Read(string path, string text)
    {
        var line = new StringReader(text.TrimStart()).ReadLine() ?? "";
        var words = line.ToLowerInvariant().Split((char[]?)null, 6, StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["%%matrixmarket" or "%matrixmarket", "matrix", "coordinate" or "array", _, _, ..])
        {
            throw new InputException(
                $"{path}:1: this is not a Matrix Market file, "
                + "which begins like '%%MatrixMarket matrix coordinate real general'");
        }
        var layout = words[2];
        var field = words[3];
        var structure = words[4];
        if (field is not ("real" or "double" or "integer" or "unsigned-integer")
            || SymmetryNamed(structure) is not { } symmetry)
        {
            var kind = $"{field.Shortened()} {structure.Shortened()}";
            throw new InputException($"{path}:1: the matrix is '{kind}', and the checks need real values");
        }
        return new(layout == "array", symmetry);
    }

    public double EntriesInArray(int rows, int columns) => Symmetry switch
    {
        MatrixSymmetry.Symmetric => rows * (rows + 1.0) / 2,
        MatrixSymmetry.Skew => rows * (rows - 1.0) / 2,
        _ => (double)rows * columns,
    };

    /// <summary>The row at which an array starts to store a column.</summary>
    public int FirstRowOf(int column) => Symmetry switch
    {
        MatrixSymmetry.Symmetric => column,
        MatrixSymmetry.Skew => column + 1,
        _ => 0,
    };

    private static MatrixSymmetry? SymmetryNamed(string name) => name switch
    {
        "general" => MatrixSymmetry.General,
        "symmetric" => MatrixSymmetry.Symmetric,
        "skew-symmetric" => MatrixSymmetry.Skew,
        _ => null,
    };
}
