using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>Where a file with its own mesh keeps one of the problem's fields.</summary>
internal sealed record StoredField(FieldMesh Mesh, DataPlace Place, string Name, FieldArray Array, int Component)
{
    public static StoredField Find(IReadOnlyList<FieldMesh> meshes, int field, Reading reading)
    {
        var wanted = reading.Solver.Values == Sampling.FiniteElements ? DataPlace.Points : reading.Solver.Data;
        var names = reading.NamesOf(field);
        var candidates =
            from name in names
            from place in Enum.GetValues<DataPlace>()
            where wanted is null || place == wanted
            from mesh in meshes
            select Named(mesh, place, name.Name, name.Component);
        var found = candidates.OfType<StoredField>().ToList();
        if (found is not [var first, ..])
        {
            var where = wanted is { } place ? $" on its {Names.Of(place)}" : "";
            throw new InputException(
                $"there is no field '{names[^1].Name}' of the right size{where}; {Present(meshes)}. "
                + $"Name another with fields = {{ {reading.Problem.Fields[field]} = \"…\" }}");
        }
        if (found.Exists(other => other.Place != first.Place))
        {
            reading.Warnings.Add($"'{first.Name}' is stored at cells and at points. The cells are judged; "
                + "data = \"points\" takes the others.");
        }
        return first;
    }

    public double At(int index) => Array.Values[index * Array.Components + Component];

    private static StoredField? Named(FieldMesh mesh, DataPlace place, string name, int? component)
    {
        var arrays = place == DataPlace.Cells ? mesh.CellData : mesh.PointData;
        var key = arrays.ContainsKey(name)
            ? name
            : arrays.Keys.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (key is null)
        {
            return null;
        }
        var array = arrays[key];
        var fits = component is null ? array.Components == 1 : component < array.Components;
        return fits ? new(mesh, place, key, array, component ?? 0) : null;
    }

    private static string Present(IReadOnlyList<FieldMesh> meshes)
    {
        static string Described(KeyValuePair<string, FieldArray> array) =>
            array.Value.Components == 1 ? array.Key : $"{array.Key} ({array.Value.Components} components)";
        static string Listed(IEnumerable<KeyValuePair<string, FieldArray>> arrays) =>
            arrays.Select(Described).DefaultIfEmpty("none").Listed().Shortened(300);

        return $"its cells have {Listed(meshes.SelectMany(mesh => mesh.CellData))}, "
            + $"and its points have {Listed(meshes.SelectMany(mesh => mesh.PointData))}";
    }
}
