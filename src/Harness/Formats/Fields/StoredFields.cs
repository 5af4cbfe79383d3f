namespace Mms.Harness.Formats;

/// <summary>The arrays on the points and on the cells of a piece, as a file has them.</summary>
internal sealed class StoredFields
{
    public OrderedDictionary<string, FieldArray> OnPoints { get; } = [];

    public OrderedDictionary<string, FieldArray> OnCells { get; } = [];

    public bool IsEmpty => OnPoints.Count + OnCells.Count == 0;

    public void Require(int points, int cells)
    {
        foreach (var (name, array) in OnPoints)
        {
            array.WithTuples(points, $"'{name.Shortened()}' on {points} points");
        }
        foreach (var (name, array) in OnCells)
        {
            array.WithTuples(cells, $"'{name.Shortened()}' on {cells} cells");
        }
    }
}
