namespace Mms.Tests;

/// <summary>Every claim ends as one line or as a refusal, and a false one never passes.</summary>
public class NothingIsDropped : LawTests
{
    private static readonly ButcherTableau Euler = new([["0"]], ["1"]);

    // One of each kind, and each false of every scenario.
    private static readonly Claim[] False =
    [
        Claim.Order(7, Norm.L1),
        Claim.Order(7, Norm.Max),
        Claim.TruncationOrder(7, Region.Inner),
        Claim.PolynomialExactness(9),
        Claim.NodalExactness(),
        Claim.SkewAdjoint(),
        Claim.Identity("L", "L", "L"),
        Claim.PositiveDefinite("L", atLeast: 1e9),
        Claim.PositiveDefinite("D").TendsTo(-1, order: 2),
        Claim.Inequality("L", "L", atLeast: 5),
        Claim.Korn("D", "L", atLeast: 1e9),
        Claim.ConvectionEnergy("L", atMost: 1e-9),
        Claim.Subordination("L", "D", atMost: 1e-9),
        Claim.EnergyStability("D", atMost: 1e-9),
        Claim.APrioriBound(Norm.L2, atMost: 1e-9),
        Claim.StepStability(Norm.L2, atMost: 1e-9),
        Claim.OrderConditions(Euler, 2),
        Claim.AtMost("one", 0, _ => 1),
        Claim.AtLeast("zero", 1, _ => 0),
        Claim.OnEachLevel("each", _ => new(Verdict.Fail, "it is false")),
        Claim.OnAllLevels("all", _ => new(Verdict.Fail, "it is false")),
    ];

    // What release 0.2.0 kept of a scheme's claims under a stepper.
    private static readonly string[] Survivors =
        ["order", "polynomial-exactness", "adjointness", "operator-identity", "conservation", "positive-definite"];

    [Test]
    public void TheFalseClaimsCoverEveryCheck() => Assert.That(
        CheckNames.OfClaims.Except(False.Select(claim => claim.Check)),
        Is.EquivalentTo(["compatibility", "jacobian", "conservation", "inf-sup", "maximum-principle"]));

    [Test]
    public void AProgramIsHeldToEachClaimOfItsStudyOrRefused([ValueSource(nameof(False))] Claim claim)
    {
        var scenario = Scenario.Draw(1) with { Steps = Steps.None, Velocity = null, Reaction = 2, Norm = null };
        var keys = new Doors(JobOf(scenario)).AsAProgram(Here);
        var run = Load($"{scenario.Head}[[scheme]]\n{keys}\norder = 2\nnorms = ['l2']").WithClaims(claim).Run()[0];
        Assert.That(run.Error is not null || run.Check(claim.Title).Verdict == Verdict.Fail, run.Error);
    }

    private protected override IEnumerable<string> Breaches(bool isSlipped)
    {
        foreach (var scenario in Scenario.Many(1000, 80))
        {
            var random = new Random(scenario.Seed);
            var claims = random.GetItems(False, 4).DistinctBy(claim => claim.Title).ToArray();
            var owner = random.Pick("scheme", "scheme", "study", scenario.Steps == Steps.None ? "scheme" : "stepper");
            var keys = random.Pick("", "", "require = ['maximum-principle']", "expect-failure = ['conservation']");
            var job = Claiming(
                JobOf(scenario with { Keys = keys }),
                owner == "scheme" ? claims : [],
                owner == "stepper" ? claims : []);
            if (owner == "study")
            {
                job = Changed(job, entry => entry with { Demands = entry.Demands with { Claims = claims } });
            }
            var entry = (SchemeEntry)job.Entry;
            var stated = entry.Bind(job.Problem).Claims(job.Problem, entry.Refinement.GridAt(0)).ToList();
            var run = Run(isSlipped ? Rewriting(job, all => all.FindAll(one => Survivors.Contains(one.Check))) : job);
            if (run.Error is not null && owner == "study")
            {
                continue;
            }
            foreach (var breach in stated.Concat(claims).Select(claim => Breach(claim, claims.Contains(claim), run)))
            {
                if (breach is not null)
                {
                    yield return $"{scenario}, by the {owner}: {breach}";
                }
            }
        }
    }

    private static string Breach(Claim claim, bool isFalse, RunResult run) =>
        run.Checks.Concat(run.Measurements).Where(line => line.Title == claim.Title).ToList() switch
        {
            [] => $"{claim} has no line: {run.Error} {run.Checks.FirstOrDefault()?.Message}",
            [{ Verdict: Verdict.Pass, ExpectedFailure: null } line] when isFalse && !IsOfAnotherOrder(line) =>
                $"{claim} passes",
            [{ Verdict: Verdict.NotApplicable } line]
                when !line.Message.Contains("need") && !line.Message.Contains("no order") =>
                $"{claim} does not say why it was not tested: {line.Message}",
            [_] => null,
            _ => $"{claim} has several lines",
        };

    // Under a stepper the line says that it holds a lower order, or the stepper's own.
    private static bool IsOfAnotherOrder(CheckResult line) =>
        line.Message.Contains("is lowered to")
        || line.Message.Contains("This is the order in time")
        || line.Message.Contains("order 7 needs a study of time alone");
}
