using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

/// <summary>What a study asks of a scheme beyond the scheme's own claims.</summary>
internal sealed record Demands
{
    public double? Order { get; init; }

    /// <summary>The norms in which the order is judged, in place of the scheme's choice.</summary>
    public IReadOnlyList<Norm>? Norms { get; init; }

    public IReadOnlyList<string> Require { get; init; } = [];

    public IReadOnlyList<string> ExpectFailure { get; init; } = [];

    /// <summary>The scheme's claims, as the study amends them.</summary>
    public List<Claim> Amend(IEnumerable<Claim> stated, Problem problem)
    {
        var claims = Order is null && Norms is null ? [.. stated] : WithOrders([.. stated]);
        foreach (var check in Require.Union(ExpectFailure))
        {
            claims = Insisting(check, claims, problem);
        }
        return claims;
    }

    public bool Asks(string check) => Require.Contains(check) || ExpectFailure.Contains(check);

    public Demands Except(string check) =>
        this with { Require = [.. Require.Except([check])], ExpectFailure = [.. ExpectFailure.Except([check])] };

    /// <summary>The orders that will be judged.</summary>
    public List<OrderClaim> Orders(List<Claim> stated) =>
        [.. (Order is null && Norms is null ? stated : WithOrders(stated)).OfType<OrderClaim>()];

    /// <summary>The verdicts, in the light of what the study requires and of what it expects to fail.</summary>
    public List<CheckResult> Apply(List<CheckResult> checks) => checks.ConvertAll(check =>
    {
        if (ExpectFailure.Contains(check.Name))
        {
            return Inverted(check, checks.FindAll(other => other.Name == check.Name));
        }
        return Require.Contains(check.Name) ? Required(check, checks) : check;
    });

    private static CheckResult Required(CheckResult check, List<CheckResult> all)
    {
        if (check.Verdict == Verdict.NotApplicable)
        {
            return Prefaced(check, Verdict.Inconclusive, "Required, and it could not be tested.");
        }
        var namesOperators =
            check.Name is CheckNames.PositiveDefinite or CheckNames.Adjointness or CheckNames.Conservation;
        var coversTheSystem = all.Exists(other => other.Name == check.Name && IsOfTheSystem(other));
        if (check.Verdict != Verdict.Pass || !namesOperators || coversTheSystem)
        {
            return check;
        }
        const string preface = "The scheme states this of a part, so L as a whole was not tested.";
        return Prefaced(check, Verdict.Pass, preface) with { HasCaveat = true };
    }

    private static bool IsOfTheSystem(CheckResult check) => check.Subject.Split(' ', '*')[0] == Discretization.Main;

    // An expected failure or a requirement is put to the test even where the scheme promises nothing.
    private List<Claim> Insisting(string check, List<Claim> claims, Problem problem)
    {
        if (claims.Exists(claim => claim.Check == check && !claim.IsObservation))
        {
            return claims.ConvertAll(
                claim => claim.Check == check && !claim.IsObservation ? claim.Unconditional() : claim);
        }
        // These have no default, so what the scheme only measures is what is asked for.
        var hasNoDefault = check is CheckNames.ConstantLimit or CheckNames.OperatorInequality or CheckNames.Quantity;
        if (hasNoDefault && claims.Exists(claim => claim.Check == check))
        {
            return claims.ConvertAll(claim => claim.Check == check ? claim.Promised().Unconditional() : claim);
        }
        var defaults = DefaultClaims.Of(check, problem, claims);
        var cited = ExpectFailure.Contains(check) ? Cited(check, claims, defaults) : [];
        return [.. claims.Where(claim => claim.Check != check), .. cited, .. defaults];
    }

    // A statement of the scheme's source that is only measured may be the very one that the study means to refute.
    private static IEnumerable<Claim> Cited(string check, List<Claim> claims, Claim[] defaults) =>
        from claim in claims
        where claim.Check == check && claim.Place is not null
        where !Array.Exists(defaults, other => other.Subject == claim.Subject)
        select claim.Promised().Unconditional();

    // One refuted claim among those of a check is the failure that the study expects.
    private static CheckResult Inverted(CheckResult check, List<CheckResult> siblings)
    {
        if (check.Verdict == Verdict.Fail)
        {
            return Prefaced(check, Verdict.Pass, "Refuted, as the study expects.") with { ExpectedFailure = true };
        }
        if (siblings.Exists(other => other.Verdict == Verdict.Fail))
        {
            return check.Verdict == Verdict.Pass ? check : check with { Verdict = Verdict.NotApplicable };
        }
        return siblings.TrueForAll(other => other.Verdict == Verdict.Pass)
            ? Prefaced(check, Verdict.Fail, "The study expects a failure, and the claim holds.")
            : Prefaced(check, Verdict.Inconclusive, "The study expects a failure, and none was shown.");
    }

    private static CheckResult Prefaced(CheckResult check, Verdict verdict, string preface) =>
        check with { Verdict = verdict, Message = $"{preface} {check.Message}" };

    private List<Claim> WithOrders(List<Claim> claims)
    {
        var own = claims.OfType<OrderClaim>().ToList();
        var norms = Norms?.Select(Names.Of) ?? own.Select(claim => claim.Subject).DefaultIfEmpty("l2");
        // A norm is judged field by field where the scheme claims it so.
        IEnumerable<string> Subjects(string norm) => own.Select(claim => claim.Subject)
            .Where(subject => subject.StartsWith($"{norm}-", StringComparison.Ordinal))
            .DefaultIfEmpty(norm);
        var subjects = Norms is null ? norms : norms.SelectMany(Subjects);
        return [.. subjects.Distinct().Select(subject => OrderIn(subject, own)), .. claims.Except(own)];
    }

    // The study changes the norm or the order, and the theorem's hypothesis stays.
    private Claim OrderIn(string norm, List<OrderClaim> own)
    {
        var nearest = own.Find(claim => claim.Subject == norm) ?? own.FirstOrDefault();
        if ((Order ?? nearest?.Claimed) is not { } order)
        {
            throw new InputException("the scheme claims no order here: give one with 'order'");
        }
        var claim = new OrderClaim(order, norm);
        return nearest is null ? claim : claim.UnderHypothesesOf(nearest);
    }
}
