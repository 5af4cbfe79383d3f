using Mms.Harness.Problems;

namespace Mms.Harness;

// The names of the fields, and of the vectors that they make up.
public abstract partial class Problem
{
    internal virtual IReadOnlyList<string> Fields =>
        Exact.Length == 1 ? ["u"] : [.. Exact.Select((_, i) => $"u{i + 1}")];

    internal IEnumerable<int> FieldsUpToAConstant =>
        Data.UpToConstant.SelectMany(ComponentsNamed).Select(name => Fields.ToList().IndexOf(name)).Distinct();

    /// <summary>The scalar fields that a name stands for: itself, or the components of a vector.</summary>
    internal virtual IEnumerable<string> ComponentsNamed(string name) =>
        name == "u" ? Fields : Fields.Where(one => one == name);

    /// <summary>The vector that a field is a component of; null for a scalar.</summary>
    internal string? VectorOf(string name) => Enumerable.Range(1, Math.Min(2, name.Length - 1))
        .Select(digits => name[..^digits])
        .FirstOrDefault(vector => ComponentsNamed(vector).Contains(name));

    /// <summary>The data, with these fields judged up to a constant.</summary>
    internal ProblemData UpToConstant(IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => !ComponentsNamed(name).Any()) is { } stray
            ? throw new InputException(Wording.Unknown("field", stray, Fields))
            : Data with { UpToConstant = names };
}
