namespace Mms.Harness.Formats;

/// <summary>A structured piece, of which a file gives the counts of points. The first index runs fastest.</summary>
internal sealed class StoredLattice
{
    private readonly int[] counts;
    private readonly FieldReading reading;

    /// <param name="counts">The points along each of three axes.</param>
    /// <param name="reading">Counts what the lattice will take.</param>
    public StoredLattice(int[] counts, FieldReading reading)
    {
        Limits.Require((double)counts[0] * counts[1] * counts[2], Limits.Nodes, "points");
        this.counts = counts;
        this.reading = reading;
    }

    public int PointCount => counts[0] * counts[1] * counts[2];

    public int CellCount => PointCount == 0 ? 0 : Layers(0) * Layers(1) * Layers(2);

    /// <summary>From the first and the last index on each axis.</summary>
    public static StoredLattice OfExtent(double[] extent, FieldReading reading)
    {
        int Count(int axis) => FieldArrays.Index(Math.Max(0, extent[2 * axis + 1] - extent[2 * axis] + 1), "an extent");
        return new([Count(0), Count(1), Count(2)], reading);
    }

    public StoredPiece Curvilinear(FieldArray points, StoredFields fields) =>
        new(points.WithTuples(PointCount, "the array of points"), Cells(), fields);

    public StoredPiece Rectilinear(FieldArray[] axes, StoredFields fields)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            (axes[axis] with { Components = 1 }).WithTuples(counts[axis], $"the {"xyz"[axis]} axis");
        }
        var values = Coordinates(fields, (index, axis) => axes[axis].Values[index[axis]]);
        return new(FieldArrays.MadeOf(axes, 3, values), Cells(), fields);
    }

    /// <summary>The points origin + direction · (spacing · index), with indices as in the extent.</summary>
    public StoredPiece Uniform(
        FieldArray origin, FieldArray spacing, StoredFields fields, double[]? extent = null, double[]? direction = null)
    {
        var matrix = direction ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
        double Coordinate(int[] index, int row)
        {
            var sum = origin.Values[row];
            for (var axis = 0; axis < 3; axis++)
            {
                var first = extent?[2 * axis] ?? 0;
                sum += matrix[3 * row + axis] * spacing.Values[axis] * (first + index[axis]);
            }
            return sum;
        }
        return new(FieldArrays.MadeOf([origin, spacing], 3, Coordinates(fields, Coordinate)), Cells(), fields);
    }

    private int Layers(int axis) => Math.Max(1, counts[axis] - 1);

    private double[] Coordinates(StoredFields fields, Func<int[], int, double> coordinate)
    {
        // Only its fields show that a lattice is as large as it claims.
        if (fields.IsEmpty && PointCount > 0)
        {
            throw new InputException("the grid holds no field");
        }
        fields.Require(PointCount, CellCount);
        reading.CountNumbers(3.0 * PointCount);
        var values = new double[3 * PointCount];
        var index = new int[3];
        for (var point = 0; point < values.Length / 3; point++)
        {
            (var row, index[0]) = Math.DivRem(point, counts[0]);
            (index[2], index[1]) = Math.DivRem(row, counts[1]);
            for (var axis = 0; axis < 3; axis++)
            {
                values[3 * point + axis] = coordinate(index, axis);
            }
        }
        return values;
    }

    private StoredCells Cells()
    {
        int[] strides = [1, counts[0], counts[0] * counts[1]];
        (int Type, int[] Corners) cell = strides.Where((_, axis) => counts[axis] > 1).ToArray() switch
        {
            [var a] => (VtkCellTypes.Line, [0, a]),
            [var a, var b] => (VtkCellTypes.Quadrilateral, [0, a, a + b, b]),
            [var a, var b, var c] => (VtkCellTypes.Hexahedron, [0, a, a + b, b, c, a + c, a + b + c, b + c]),
            _ => (VtkCellTypes.PolyVertex, [0]),
        };
        var size = cell.Corners.Length;
        reading.CountNumbers((double)size * CellCount);
        var nodes = new int[size * CellCount];
        for (var index = 0; index < nodes.Length / size; index++)
        {
            var (row, i) = Math.DivRem(index, Layers(0));
            var (k, j) = Math.DivRem(row, Layers(1));
            var first = i + j * strides[1] + k * strides[2];
            for (var corner = 0; corner < size; corner++)
            {
                nodes[size * index + corner] = first + cell.Corners[corner];
            }
        }
        return StoredCells.Alike(cell.Type, size, nodes);
    }
}
