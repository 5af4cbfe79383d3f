namespace Mms.Harness;

/// <summary>One <c>[[scheme]]</c> of a study: what to run, and what the study asks of it.</summary>
internal sealed record SchemeEntry(string Name)
{
    public IScheme? Scheme { get; init; }

    public OutsideSolver? Solver { get; init; }

    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    public double? Order { get; init; }

    /// <summary>The norms in which the order is judged, in place of the scheme's choice.</summary>
    public IReadOnlyList<Norm>? Norms { get; init; }

    public IReadOnlyList<string> Require { get; init; } = [];

    public IReadOnlyList<string> ExpectFailure { get; init; } = [];

    public IReadOnlyList<PublishedValues> Published { get; init; } = [];

    /// <summary>How many earlier entries of the study have the same name and options.</summary>
    public int Repeat { get; init; }

    public string Label =>
        string.Join(' ', [Name, .. Options.Select(option => $"{option.Key}={option.Value}")]) + (Repeat > 0 ? $" #{Repeat + 1}" : "");

    /// <summary>The scheme's claims, as the study amends them.</summary>
    public List<Claim> Amend(IEnumerable<Claim> stated, Problem problem)
    {
        var claims = stated.ToList();
        if (Order is not null || Norms is not null)
        {
            var own = claims.OfType<OrderClaim>().ToList();
            var norms = Norms?.Select(Names.Of) ?? own.Select(claim => claim.Subject).DefaultIfEmpty("l2");
            claims = [.. norms.Distinct().Select(norm => OrderIn(norm, own)), .. claims.Except(own)];
        }
        foreach (var check in Require.Union(ExpectFailure))
        {
            // An expected failure or a requirement is put to the test even where the scheme promises nothing.
            claims = claims.Exists(claim => claim.Check == check && !claim.IsObservation)
                ? [.. claims.Select(claim => claim.Check == check ? claim.Unconditional() : claim)]
                : [.. claims.Where(claim => claim.Check != check), .. CheckNames.DefaultClaims(check, problem, claims)];
        }
        return claims;
    }

    public List<CheckResult> ApplyExpectations(List<CheckResult> checks) => checks.ConvertAll(check =>
    {
        if (!ExpectFailure.Contains(check.Name))
        {
            return Require.Contains(check.Name) && check.Verdict == Verdict.NotApplicable
                ? check with { Verdict = Verdict.Inconclusive, Message = $"Required, and it could not be tested. {check.Message}" }
                : check;
        }
        var siblings = checks.Where(other => other.Name == check.Name).ToList();
        return check.Verdict switch
        {
            Verdict.Fail =>
                check with { Verdict = Verdict.Pass, ExpectedFailure = true, Message = $"Refuted, as the study expects. {check.Message}" },
            _ when siblings.Exists(other => other.Verdict == Verdict.Fail) =>
                check.Verdict == Verdict.Pass ? check : check with { Verdict = Verdict.NotApplicable },
            _ when siblings.TrueForAll(other => other.Verdict == Verdict.Pass) =>
                check with { Verdict = Verdict.Fail, Message = $"The study expects a failure, and the claim holds. {check.Message}" },
            _ => check with
            {
                Verdict = Verdict.Inconclusive,
                Message = $"The study expects a failure, and none was shown. {check.Message}",
            },
        };
    });

    // The study changes the norm or the order, and the theorem's hypothesis stays.
    private Claim OrderIn(string norm, List<OrderClaim> own)
    {
        var nearest = own.Find(claim => claim.Subject == norm) ?? own.FirstOrDefault();
        var order = Order ?? nearest?.Claimed ?? throw new InputException("the scheme claims no order here: give one with 'order'");
        var claim = new OrderClaim(order, norm);
        return nearest is null ? claim : claim.UnderHypothesesOf(nearest);
    }
}
