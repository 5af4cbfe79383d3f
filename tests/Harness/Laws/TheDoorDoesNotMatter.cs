using static System.FormattableString;

namespace Mms.Tests;

/// <summary>The same values get the same errors and verdict through every door, but as is named below.</summary>
public class TheDoorDoesNotMatter : LawTests
{
    [Test]
    public void AStepperChangesNoVerdictOnTheOperators()
    {
        foreach (var scenario in Scenario.Many(3500, 30))
        {
            var fault = new Random(scenario.Seed).Pick("one-row-scaled", "wrong-weight", "operator-transposed");
            var stepped = scenario with { Dimension = 1, Steps = Steps.Joint, Velocity = "1", Reaction = 2 };
            var underAStepper = Run(Faulty(JobOf(stepped), fault));
            var steady = Run(Faulty(JobOf(stepped with { Steps = Steps.None }), fault));
            var pairs = steady.Checks.Where(check => check.Orders is null)
                .Join(underAStepper.Checks, check => check.Title, check => check.Title, (one, other) => (one, other))
                .Where(pair => !pair.other.IsUntested)
                .ToList();
            Assert.That(pairs, Is.Not.Empty);
            Assert.That(pairs.Where(pair => pair.one.Verdict != pair.other.Verdict), Is.Empty, $"{stepped}");
        }
    }

    private protected override IEnumerable<string> Breaches(bool isSlipped)
    {
        // In time alone a scheme in C# is given a source of its own, so its values are no other door's.
        foreach (var scenario in Scenario.Many(3000, 90).Where(one => one.Steps != Steps.Alone))
        {
            var random = new Random(scenario.Seed);
            var fault = random.Pick(null, "source-half-cell-off", "operator-factor", "one-row-scaled");
            var job = JobOf(scenario);
            var doors = new Doors(fault is null ? job : Faulty(job, fault));
            var own = Orders(doors.InCSharp).First();
            var (order, norm) = (own.Claimed.Value, Names.Parse<Norm>("norm", own.Subject));
            var keys = Invariant($"{doors.AsAProgram(Here)}\norder = {order}\nnorms = ['{own.Subject}']");
            var program = Load($"{scenario.Head}[[scheme]]\n{keys}").Run()[0];
            List<(string Door, CheckResult Line)> others = [("program", program.Check("order"))];
            if (doors.IsOnTheNodes)
            {
                // As in release 0.2.0, a function's problem loses its region and its free constant.
                var plain = job.Problem.With(job.Problem.Data with { ErrorsWhere = null, UpToConstant = [] });
                others.Add(("function", doors.AsAFunction(order, norm, isSlipped ? plain : null)));
            }
            foreach (var (door, line) in others)
            {
                var ratios = own.Levels.Zip(line.Levels, (one, other) => one.Measured.Value / other.Measured.Value);
                if (ratios.Any(ratio => Math.Abs(ratio - 1) > 1e-6))
                {
                    yield return $"{scenario}, {fault}: the {door} has other errors";
                }
                if (line.Verdict != own.Verdict && !IsNamed(own, line))
                {
                    yield return $"{scenario}, {fault}: in C# {own.Message} As a {door}: {line.Message}";
                }
            }
        }
    }

    /// <summary>The differences that are allowed, each by the evidence that the other door lacks.</summary>
    private static bool IsNamed(CheckResult inCSharp, CheckResult other) => (inCSharp.Verdict, other.Verdict) switch
    {
        // Only a scheme in C# states hypotheses.
        (Verdict.Inconclusive, Verdict.Fail) => inCSharp.Message.Contains("the claim needs"),

        // Only it can be given polynomials, to bear out orders that climb.
        (Verdict.Pass, Verdict.Inconclusive) => inCSharp.Message.Contains("polynomials of degree"),

        // Only it can be run in time alone, to measure the error of a fixed step.
        (Verdict.Fail, Verdict.Inconclusive) => other.Message.Contains("grid.steps is fixed"),
        _ => false,
    };
}
