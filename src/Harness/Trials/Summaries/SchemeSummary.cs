using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Trials;

/// <summary>
/// What a scheme takes and claims with its default options. Claims depend on the problem, so these are gathered over
/// the battery.
/// </summary>
internal sealed record SchemeSummary(
    string Name,
    string Takes,
    IReadOnlyList<string> Accepts,
    IReadOnlyDictionary<string, string> Options,
    IReadOnlyList<string> Claims,
    string Citation)
{
    public static SchemeSummary Of(string name, SchemeCatalog catalog)
    {
        var options = new SchemeOptions(null);
        var scheme = catalog.Create(name, options);
        var features = Enum.GetValues<Features>().Where(one => (scheme.Accepts & one) != Features.None);
        string[] accepts = ["dirichlet", .. features.Select(Names.Of)];
        try
        {
            var cases = new Battery(scheme, new()).Accepted();
            return new(name, Describe(cases), accepts, options.Known, ClaimsOf(cases), scheme.Citation);
        }
        catch (Exception fault)
        {
            string[] claims = [$"not known: {fault.Message}"];
            return new(name, BoundScheme.Takes(scheme), accepts, options.Known, claims, scheme.Citation);
        }
    }

    // A scheme's types allow more than it accepts, so the list comes from what it did not refuse.
    private static string Describe(List<BatteryCase> cases)
    {
        static string Equation(BatteryCase one) => one.Plan.Problem.Equation.Split(',')[0];
        static string Dimensions(IEnumerable<BatteryCase> alike) =>
            alike.Select(one => $"{one.Plan.Problem.Dimension}D").Distinct().Listed();
        static string Grids(IEnumerable<BatteryCase> alike) =>
            alike.GroupBy(one => one.Grid).Select(grid => $"{grid.Key} ({Dimensions(grid)})").Listed();

        return string.Join(
            "; ", cases.GroupBy(Equation).Select(equation => $"{equation.Key} on grids: {Grids(equation)}"));
    }

    private static List<string> ClaimsOf(List<BatteryCase> cases)
    {
        var claims = cases.SelectMany(one => one.Plan.Entries[0].FirstClaims(one.Plan.Problem)).ToList();
        var orders = claims.OfType<OrderClaim>().Select(claim => claim.Claimed).Distinct().Order();
        var order = $"order {string.Join(" or ", orders.Select(claimed => claimed.Show()))}";
        var checks = CheckNames.OfClaims.Intersect(claims.Select(claim => claim.Check));
        return [.. checks.Select(check => check == CheckNames.Order ? order : check)];
    }
}
