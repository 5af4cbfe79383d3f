namespace Mms.Harness.Formats;

/// <summary>Checks and rearrangements of the arrays that a file holds.</summary>
internal static class FieldArrays
{
    public static int Index(double value, string what)
    {
        if (value < 0 || !double.IsInteger(value))
        {
            throw new InputException($"{what}: a whole number from 0 is needed, and {value.Show("G10")} is not one");
        }
        Limits.Require(value, int.MaxValue, what);
        return (int)value;
    }

    public static int[] Indices(this FieldArray array, string what) =>
        Array.ConvertAll(array.Values, value => Index(value, what));

    public static FieldArray WithTuples(this FieldArray array, long tuples, string what)
    {
        var needed = (double)tuples * array.Components;
        if (array.Values.Length != needed)
        {
            throw new InputException(
                $"{what} has {array.Values.Length} numbers, and the file's counts claim {needed.Show("G10")}");
        }
        return array;
    }

    public static double AsTime(this FieldArray array) => array.Values is [var time] && double.IsFinite(time)
        ? time
        : throw new InputException("a time must be one finite number");

    /// <summary>Points with three coordinates each; those that are missing are zero.</summary>
    public static FieldArray InSpace(this FieldArray points)
    {
        if (points.Components is < 1 or > 3 || points.Values.Length % points.Components != 0)
        {
            throw new InputException(
                $"{points.Values.Length} numbers do not make points of {points.Components} coordinates in space");
        }
        if (points.Components == 3)
        {
            return points;
        }
        var count = points.Values.Length / points.Components;
        Limits.Require(count, Limits.Nodes, "points");
        var values = new double[3 * count];
        for (var point = 0; point < count; point++)
        {
            points.Values.AsSpan(point * points.Components, points.Components).CopyTo(values.AsSpan(3 * point));
        }
        return points with { Components = 3, Values = values };
    }

    public static FieldArray At(this FieldArray array, List<int> tuples)
    {
        var width = array.Components;
        Limits.Require((double)tuples.Count * width, Limits.FieldNumbers, "numbers in a field");
        var values = new double[tuples.Count * width];
        for (var i = 0; i < tuples.Count; i++)
        {
            array.Values.AsSpan(tuples[i] * width, width).CopyTo(values.AsSpan(i * width));
        }
        return array with { Values = values };
    }

    public static OrderedDictionary<string, FieldArray> At(
        this OrderedDictionary<string, FieldArray> fields, List<int> tuples) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value.At(tuples))));

    /// <summary>Values that come from these arrays, and so have their precision.</summary>
    public static FieldArray MadeOf(IReadOnlyList<FieldArray> sources, int components, double[] values) =>
        new(components, values)
        {
            IsSingle = sources.Any(source => source.IsSingle),
            Digits = sources.Max(source => source.Digits),
        };
}
