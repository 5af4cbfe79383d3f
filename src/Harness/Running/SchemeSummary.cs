using Mms.Harness.Checks;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>
/// What a scheme takes and claims with its default options. Claims depend on the problem, so these are gathered over
/// the battery.
/// </summary>
internal sealed record SchemeSummary(
    string Name, string Takes, IReadOnlyDictionary<string, string> Options, IReadOnlyList<string> Claims,
        string Citation)
{
    public static SchemeSummary Of(string name, SchemeCatalog catalog)
    {
        var options = new SchemeOptions(null);
        var scheme = catalog.Create(name, options);
        return new(name, BoundScheme.Takes(scheme), options.Known, ClaimsOf(scheme), scheme.Citation);
    }

    private static List<string> ClaimsOf(IScheme scheme)
    {
        try
        {
            var claims = new Battery(scheme)
                .Plans()
                .SelectMany(plan => plan.Entries[0].FirstClaims(plan.Problem))
                .ToList();
            var orders = claims.OfType<OrderClaim>().Select(claim => claim.Claimed).Distinct().Order();
            var order = $"order {string.Join(" or ", orders.Select(claimed => claimed.Show()))}";
            var checks = CheckNames.OfClaims.Intersect(claims.Select(claim => claim.Check));
            return [.. checks.Select(check => check == CheckNames.Order ? order : check)];
        }
        catch (Exception fault)
        {
            return [$"not known: {fault.Message}"];
        }
    }
}
