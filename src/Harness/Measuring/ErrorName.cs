using Mms.Harness.Formats;

namespace Mms.Harness.Measuring;

/// <summary>An error that is a norm: of all the fields, as "l2", or of one field or one vector, as "l2-p".</summary>
internal sealed record ErrorName(Norm Norm, IReadOnlyList<int> Fields)
{
    public static string Of(Norm norm, string field) => $"{Names.Of(norm)}-{field}";

    /// <summary>Null unless the name is a norm's, alone or with a field.</summary>
    public static ErrorName? Parse(string name, Problem problem)
    {
        var parts = name.Split('-', 2);
        var norms = Enum.GetValues<Norm>().Where(norm => Names.Of(norm) == parts[0]);
        var named = parts is [_, var field] ? problem.ComponentsNamed(field) : problem.Fields;
        var fields = named.Select(one => problem.Fields.ToList().IndexOf(one)).ToList();
        return norms.ToList() is [var found] && fields.Count > 0 ? new(found, fields) : null;
    }

    /// <summary>The norm of several fields, from that of each.</summary>
    public double Combine(IEnumerable<double> each) => Norm switch
    {
        Norm.Max => each.Aggregate(Math.Max),
        Norm.L1 => each.Sum(),
        _ => each.Aggregate(double.Hypot),
    };
}
