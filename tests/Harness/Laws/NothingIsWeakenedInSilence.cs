namespace Mms.Tests;

/// <summary>A claim that is lowered, capped or made on fewer levels says so, and an empty one does not pass.</summary>
public class NothingIsWeakenedInSilence : LawTests
{
    private const double Infinite = double.PositiveInfinity;

    private static readonly Claim[] Empty =
    [
        Claim.AtMost("anything", Infinite, _ => 1),
        Claim.AtLeast("something", -Infinite, _ => 1),
        Claim.Inequality("L", "L", atLeast: -Infinite),
        Claim.ConvectionEnergy("L", atMost: Infinite),
        Claim.Subordination("L", "D", atMost: Infinite),
        Claim.EnergyStability("D", atMost: Infinite),
        Claim.StepStability(Norm.L2),
        Claim.OnEachLevel("own", _ => new(Verdict.Pass, "it is under its limit") { Measured = 1, Limit = Infinite }),
    ];

    private protected override IEnumerable<string> Breaches(bool isSlipped)
    {
        foreach (var scenario in Scenario.Many(2000, 80))
        {
            var random = new Random(scenario.Seed);
            var empty = random.Pick(Empty);
            var keys = random.Pick("", "", "order = 0.5", "require = ['step-stability']");
            var job = Claiming(JobOf(scenario with { Keys = scenario.Steps == Steps.None ? "" : keys }), [empty]);
            var level = 0;
            List<Claim> OnOddLevels(List<Claim> claims) =>
                level++ % 2 == 1 ? [.. claims, Claim.AtMost("on some levels", 1, _ => 0)] : claims;

            var run = Run(Rewriting(job, claims => OnOddLevels(isSlipped ? claims.ConvertAll(Hushed) : claims)));
            var said = (string title) => run.Checks.Single(check => check.Title == title);
            if (said(empty.Title) is { Verdict: Verdict.Pass } line && line.Levels.All(one => one.Limit is null))
            {
                yield return $"{scenario}: {empty} passes against no bound";
            }
            if (!said("quantity (on some levels)").Message.Contains("not claimed on"))
            {
                yield return $"{scenario}: a claim on two levels of four does not say so";
            }
            var stated = scenario.Steps == Steps.Alone ? ((SchemeEntry)job.Entry).Stepper.Order : 2;
            foreach (var order in Orders(run))
            {
                if (order.Claimed < stated && !order.Message.Contains("lower"))
                {
                    yield return $"{scenario}: {order.Title} is held to {order.Claimed} with no word";
                }
                if (order.Verdict == Verdict.Pass && !(order.Claimed > 0 && order.Measured > 0.2))
                {
                    yield return $"{scenario}: {order.Title} passes errors that do not fall";
                }
            }
        }
    }

    // As in release 0.2.0, the order is lowered before its claim is made.
    private static Claim Hushed(Claim claim) => claim is OrderClaim order
        ? new OrderClaim(Math.Min(order.Claimed, order.InTime), order.Subject).UnderHypothesesOf(order)
        : claim;
}
