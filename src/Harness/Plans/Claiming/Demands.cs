using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Judging;

namespace Mms.Harness.Plans;

/// <summary>What a study asks of a scheme beyond the scheme's own claims.</summary>
internal sealed record Demands
{
    public double? Order { get; init; }

    /// <summary>The norms in which the order is judged, in place of the scheme's choice.</summary>
    public IReadOnlyList<Norm>? Norms { get; init; }

    public IReadOnlyList<string> Require { get; init; } = [];

    public IReadOnlyList<string> ExpectFailure { get; init; } = [];

    /// <summary>The study's own claims, which are tested beside the scheme's.</summary>
    public IReadOnlyList<Claim> Claims { get; init; } = [];

    public IEnumerable<string> Checks => Require.Union(ExpectFailure);

    public Expectations Expectations => new(Require, ExpectFailure);

    public bool Asks(string check) => Checks.Contains(check);

    public Demands Except(string check) =>
        this with { Require = [.. Require.Except([check])], ExpectFailure = [.. ExpectFailure.Except([check])] };

    /// <summary>The claims, with the study's order and its norms.</summary>
    public List<Claim> WithOrders(List<Claim> claims)
    {
        if (Order is null && Norms is null)
        {
            return claims;
        }
        var own = claims.OfType<OrderClaim>().ToList();
        var norms = Norms?.Select(Names.Of) ?? own.Select(claim => claim.Subject).DefaultIfEmpty("l2");

        // A norm is judged field by field where the scheme claims it so.
        IEnumerable<string> Subjects(string norm) => own.Select(claim => claim.Subject)
            .Where(subject => subject.StartsWith($"{norm}-", StringComparison.Ordinal))
            .DefaultIfEmpty(norm);

        var subjects = (Norms is null ? norms : norms.SelectMany(Subjects)).Distinct().ToList();
        var leftOut = own.Where(claim => !subjects.Contains(claim.Subject))
            .Select(claim => claim.Untestable("a study that judges it, and 'norms' leaves it out"));
        return [.. subjects.Select(subject => OrderIn(subject, own)), .. leftOut, .. claims.Except(own)];
    }

    /// <summary>The stated claims and the study's own, which take the place of any that cannot be tested.</summary>
    /// <param name="stated">Those of the scheme and the stepper.</param>
    /// <param name="inThisRun">What one of the study's claims comes to in this kind of run.</param>
    public List<Claim> WithOwn(List<Claim> stated, Func<Claim, IEnumerable<Claim>> inThisRun)
    {
        var own = Claims.SelectMany(inThisRun)
            .Select(claim => claim.With(standing => standing with { IsDemanded = true, IsOfTheStudy = true }))
            .ToList();
        var titles = own.Where(claim => claim.Standing.Time is null).Select(claim => claim.Title).ToList();
        var kept = stated.FindAll(claim => claim.Standing.Obstacle is null || !titles.Contains(claim.Title));
        bool IsTaken(string title) =>
            titles.Count(other => other == title) > 1 || kept.Exists(claim => claim.Title == title);

        return titles.Find(IsTaken) is { } twice
            ? throw new InputException($"the study claims {twice}, which has a line already")
            : [.. kept, .. own];
    }

    /// <summary>
    /// The claims, with each check that the study asks for put to the test, even where none is promised.
    /// </summary>
    /// <param name="claims">Those that are stated.</param>
    /// <param name="problem">Some checks mean different things for different equations.</param>
    /// <param name="inThisRun">What a check's usual claim means in this kind of run.</param>
    public List<Claim> Insisting(List<Claim> claims, Problem problem, Func<Claim, Claim> inThisRun) =>
        Checks.Aggregate(claims, (stated, check) => Insisting(check, stated, problem, inThisRun));

    private List<Claim> Insisting(string check, List<Claim> claims, Problem problem, Func<Claim, Claim> inThisRun)
    {
        bool IsMeant(Claim claim) => claim.Check == check && !claim.Standing.IsAside;
        bool IsPromised(Claim claim) => IsMeant(claim) && !claim.IsObservation;

        if (claims.Exists(IsPromised))
        {
            return claims.ConvertAll(claim => IsPromised(claim) ? claim.Demanded() : claim);
        }

        // These have no default, so what the scheme only measures is what is asked for.
        if (DefaultClaims.HasNone(check) && claims.Exists(IsMeant))
        {
            return claims.ConvertAll(claim => IsMeant(claim) ? claim.Demanded() : claim);
        }
        var defaults = DefaultClaims.Of(check, problem, claims).Select(inThisRun).ToList();

        // A statement of the scheme's source that is only measured may be the very one that the study means to refute.
        var cited = claims.Where(claim => IsMeant(claim) && ExpectFailure.Contains(check) && claim.Place is not null
            && !defaults.Exists(other => other.Subject == claim.Subject));
        bool IsReplaced(Claim claim) => IsMeant(claim) || defaults.Exists(other => other.Title == claim.Title);
        var demanded = cited.Concat(defaults).Select(claim => claim.Demanded());
        return [.. claims.Where(claim => !IsReplaced(claim)), .. demanded];
    }

    // The study changes the norm or the order, and the theorem's hypothesis stays.
    private Claim OrderIn(string norm, List<OrderClaim> own)
    {
        var nearest = own.Find(claim => claim.Subject == norm) ?? own.FirstOrDefault();
        if ((Order ?? nearest?.Claimed) is not { } order)
        {
            throw new InputException("the scheme claims no order here: give one with 'order'");
        }
        if (nearest is null)
        {
            return new OrderClaim(order, norm);
        }
        var claim = new OrderClaim(order, norm).UnderHypothesesOf(nearest);
        return order < nearest.Claimed
            ? claim.Noting($"The study lowers the claim from {nearest.Claimed.Show()} to {order.Show()}.")
            : claim;
    }
}
