using Mms.Harness.Producing;

namespace Mms.Harness.Measuring;

/// <summary>The errors of one level, by name. It holds sums, and nothing of the level's size.</summary>
internal sealed class ErrorTable(Problem problem, IReadOnlyList<FieldErrors> fields)
{
    private readonly Dictionary<string, Measured> others = [];

    public Problem Problem => problem;

    public IReadOnlyList<FieldErrors> Fields => fields;

    public Measured this[string name] => Find(name) ?? throw new KeyNotFoundException(name);

    /// <summary>Adds an error that no sum of samples gives: an energy norm, or one of the scheme's own.</summary>
    public void Add(string name, Measured error) => others[name] = error;

    public bool HasAdded(string name) => others.ContainsKey(name);

    public Measured? Find(string name) => others.GetValueOrDefault(name)
        ?? (ErrorName.Parse(name, problem) is { Norm: not Norm.Energy } norm ? In(norm) : null);

    /// <summary>The fields that an error is taken of; all of them, if it is one of the scheme's own.</summary>
    public IEnumerable<int> FieldsOf(string name) =>
        ErrorName.Parse(name, problem)?.Fields ?? Enumerable.Range(0, fields.Count);

    /// <summary>The names of the single fields' errors, where a name covers several.</summary>
    public IEnumerable<string> PartsOf(string name) =>
        !HasAdded(name) && ErrorName.Parse(name, problem) is { Fields.Count: > 1 } norm
            ? norm.Fields.Select(field => ErrorName.Of(norm.Norm, problem.Fields[field]))
            : [];

    public Measured In(ErrorName name)
    {
        var each = name.Fields.Select(field => fields[field].In(name.Norm)).ToList();
        if (each is [var only])
        {
            return only;
        }
        double Combined(Func<Measured, double> part) => name.Combine(each.Select(part));

        var arithmetic = each.Select(error => error.Arithmetic).OfType<Arithmetic>().MaxBy(one => one.Reach);
        return new(Combined(error => error.Value), Combined(error => error.Floor))
        {
            Size = Combined(error => error.Size),
            FloorInDouble = each[0].FloorInDouble is null ? null : Combined(error => error.FloorInDouble ?? 0),
            Arithmetic = arithmetic is null ? null : arithmetic with { Reach = Combined(Reach) },
        };
    }

    private static double Reach(Measured error) => error.Arithmetic?.Reach ?? 0;
}
