using Mms.Harness.Formats;

namespace Mms.Harness.Plans;

/// <summary>The order that a solver claims in one norm for one field.</summary>
internal sealed record ClaimedOrder(Norm Norm, string Field, string Subject, double Order);

/// <summary>Reads <c>order</c>: one number, or a table by field, by norm, or by both.</summary>
internal static class ClaimedOrders
{
    private static readonly Norm[] Usual = [Norm.L2, Norm.Max];

    /// <summary>In a system each field stands alone, so that a small one cannot hide.</summary>
    public static List<ClaimedOrder> Of(
        IReadOnlyDictionary<string, double> table, IReadOnlyList<Norm>? norms, Problem problem)
    {
        var all = Enum.GetValues<Norm>();
        var known = all.SelectMany(
            norm => problem.Fields.SelectMany(field => KeysOf(norm, field, problem).SelectMany(keys => keys)));
        if (table.Keys.Except(known.Append("")).FirstOrDefault() is { } stray)
        {
            throw new InputException(Wording.Unknown("field or norm", stray, known.Distinct()));
        }
        bool IsNamed(Norm norm) => table.Keys.Any(key => key.Split('-')[0] == Names.Of(norm));
        var judged = (norms ?? Usual).Union(all.Where(IsNamed)).ToList();
        var keyed = (
            from norm in judged
            from field in problem.Fields
            let isAskedFor = norms?.Contains(norm) ?? true
            let key = KeyIn(table, KeysOf(norm, field, problem), takesFields: norm != Norm.H1 || !IsNamed(norm))
            where key is not null && (isAskedFor || key.Split('-')[0] == Names.Of(norm))
            let subject = problem.Fields is [_] ? Names.Of(norm) : $"{Names.Of(norm)}-{field}"
            select (Key: key, Claim: new ClaimedOrder(norm, field, subject, table[key]))).ToList();
        var claims = keyed.ConvertAll(one => one.Claim);
        RequireAnEffect(table, keyed, problem);
        if ((norms ?? []).Except(claims.Select(claim => claim.Norm)).ToList() is [var bare, ..])
        {
            throw new InputException($"the table gives no order in the norm {Names.Of(bare)}, which 'norms' asks for");
        }
        return claims.Count > 0 ? claims : throw new InputException("the table is empty");
    }

    /// <summary>A field that no claim covers may be wrong while the run passes.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<ClaimedOrder> claims, Problem problem) => problem.Fields
        .Except(claims.Select(claim => claim.Field))
        .Select(field => $"The field {field} is not judged, since 'order' gives it none in the norms that are judged.");

    // Those of the norm with the field, those of the field, and that of the norm. A component comes before its vector.
    private static string[][] KeysOf(Norm norm, string field, Problem problem)
    {
        string[] names = problem.VectorOf(field) is { } vector ? [field, vector] : [field];
        return [[.. names.Select(name => $"{Names.Of(norm)}-{name}")], names, [Names.Of(norm)]];
    }

    // A key that more exact ones overrule everywhere has no effect, unless what they claim implies it.
    private static void RequireAnEffect(
        IReadOnlyDictionary<string, double> table, List<(string Key, ClaimedOrder Claim)> keyed, Problem problem)
    {
        foreach (var key in table.Keys.Except(keyed.Select(one => one.Key)))
        {
            var covered = keyed.Select(one => one.Claim)
                .Where(claim => KeysOf(claim.Norm, claim.Field, problem).Any(keys => keys.Contains(key)))
                .ToList();
            if (covered.Count == 0 || covered.Exists(claim => claim.Order < table[key]))
            {
                throw new InputException(
                    $"'{key}' has no effect: no error is held to its order {table[key].Show()}; take it out");
            }
        }
    }

    private static string? KeyIn(IReadOnlyDictionary<string, double> table, string[][] keys, bool takesFields)
    {
        var found = Array.ConvertAll(keys, some => Array.Find(some, table.ContainsKey));
        var (both, field, norm) = (found[0], takesFields ? found[1] : null, found[2]);
        if (both is null && field is not null && norm is not null && table[field] != table[norm])
        {
            throw new InputException(
                $"'{field}' and '{norm}' give different orders; say which holds with '{norm}-{field}'");
        }
        return both ?? field ?? norm ?? (table.ContainsKey("") ? "" : null);
    }
}
