using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The verdicts on a study's own demands: that a check passes, or that it fails.</summary>
internal sealed class Expectations(IReadOnlyList<string> required, IReadOnlyList<string> toFail)
{
    public List<CheckResult> Apply(List<CheckResult> checks) => checks.ConvertAll(check =>
    {
        var siblings = checks.FindAll(other => other.Name == check.Name && !other.IsAside);
        if (toFail.Contains(check.Name))
        {
            return Inverted(check, siblings);
        }
        return required.Contains(check.Name) && !check.IsAside ? Required(check, siblings) : check;
    });

    private static CheckResult Required(CheckResult check, List<CheckResult> siblings)
    {
        if (check.Verdict == Verdict.NotApplicable)
        {
            return Prefaced(check, Verdict.Inconclusive, "Required, and it could not be tested.");
        }
        var namesOperators =
            check.Name is CheckNames.PositiveDefinite or CheckNames.Adjointness or CheckNames.Conservation;
        if (check.Verdict != Verdict.Pass || !namesOperators || siblings.Exists(IsOfTheSystem))
        {
            return check;
        }
        const string preface = "The scheme states this of a part, so L as a whole was not tested.";
        return Prefaced(check, Verdict.Pass, preface) with { HasCaveat = true };
    }

    private static bool IsOfTheSystem(CheckResult check) => check.Subject.Split(' ', '*')[0] == Discretization.Main;

    // One refuted claim among those of a check is the failure that the study expects.
    private static CheckResult Inverted(CheckResult check, List<CheckResult> siblings)
    {
        if (check.Verdict == Verdict.Fail)
        {
            return Prefaced(check, Verdict.Pass, "Refuted, as the study expects.") with { ExpectedFailure = true };
        }
        if (check.IsAside)
        {
            return check;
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
}
