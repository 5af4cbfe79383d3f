using System.Text.Json.Nodes;

namespace Mms.Tests;

public class OrderJudgeTests
{
    private static IEnumerable<TestCaseData> Sequences =>
        File.ReadLines(Repository.PathOf("tests/Fixtures/order-verdicts.jsonl"))
            .Select((line, i) => new TestCaseData(line).SetArgDisplayNames($"line {i + 1}"));

    [TestCaseSource(nameof(Sequences))]
    public void GivesAnAcceptedVerdict(string line)
    {
        var item = JsonNode.Parse(line);
        double[] Numbers(string key) =>
            [.. item[key].AsArray().Select(value =>
                value is null
                    ? double.NaN
                    : double.Parse(value.ToString(), System.Globalization.CultureInfo.InvariantCulture))];
        var judgement =
            Judged.Order(
                [.. Numbers("h").Zip(Numbers("errors"),
                    (h, error) => new ErrorSample(h, error, (double?)item["floor"]))],
                (double)item["claimed"]);
        Assert.That(item["accept"].AsArray().Select(verdict => (string)verdict),
            Does.Contain(Names.Of(judgement.Verdict)),
            $"{item["about"]}: {judgement.Message}");
    }

    [TestCase(Verdict.Pass, "settled at 2.00", 1e-2, 2.5e-3, 6.25e-4)]
    [TestCase(Verdict.Inconclusive, "still rising", 1, 0.5, 0.2, 0.065)]
    [TestCase(Verdict.Fail, "falling away", 1, 0.27, 0.09, 0.036, 0.0165)]
    [TestCase(Verdict.Fail, "settled near 0.1", 1, 0.93, 0.865, 0.804)]
    [TestCase(Verdict.Pass, "Set aside at the round-off floor", 1e-11, 2.5e-12, 6.25e-13, 1.56e-13, 9e-15)]
    [TestCase(Verdict.Inconclusive, "reproduced exactly", 1e-16, 0, 3e-16)]
    [TestCase(Verdict.Fail, "late blow-up", 1e-2, 2.5e-3, 6.25e-4, 0.3)]
    [TestCase(Verdict.Inconclusive, "Too few levels", 1e-2, 2.5e-3)]
    [TestCase(Verdict.Fail, "NaN", 1e-2, 2.5e-3, 6.25e-4, double.NaN)]
    public void SaysWhatItSees(Verdict verdict, string words, params double[] errors) =>
        Judged.Order([.. errors.Select((error, i) => new ErrorSample(Math.Pow(0.5, 3 + i), error))], 2)
            .AsCheck("", "").Has(verdict, words);

    [Test]
    public void NeverFailsARightSequenceNorPassesALowerOrder(
        [Values(1.5, 2, 3)] double ratio, [Values(1, 2, 4, 6)] int order)
    {
        var random = new Random(order);
        for (var trial = 0; trial < 200; trial++)
        {
            var next = 6 * random.NextDouble() - 3;
            var levels = random.Next(3, 6);
            Verdict Of(double power) =>
                Judged.Order([.. Enumerable.Range(0, levels).Select(i => 0.1 / Math.Pow(ratio, i))
                    .Select(h => new ErrorSample(h, Math.Pow(h, power) * (1 + next * h), 0))], order).Verdict;
            Assert.That(Of(order), Is.Not.EqualTo(Verdict.Fail), $"h^p (1 + {next} h) on {levels} levels");
            Assert.That(Of(order - 0.5), Is.Not.EqualTo(Verdict.Pass),
                $"h^(p - 1/2) (1 + {next} h) on {levels} levels");
        }
    }

    [TestCase(2.05, 2.09, 2.19)]
    [TestCase(2.02, 2.03, 2.06)]
    [TestCase(2.96, 2.84, 2.50)]
    [TestCase(2.84, 2.67, 2.35)]
    [TestCase(1.99, 1.97, 1.93)]
    public void OrdersThatMoveByGrowingStepsHaveNotSettled(params double[] orders) =>
        Judged.Order([.. Enumerable.Range(0, 4)
            .Select(i => new ErrorSample(Math.Pow(0.5, i), Math.Pow(0.5, orders[..i].Sum())))], 2)
            .AsCheck("", "").Has(Verdict.Inconclusive);

    [TestCase(Verdict.Inconclusive, "leaving the claim upwards", 2.10, 2.21)]
    [TestCase(Verdict.Inconclusive, "leaving the claim upwards", 2.12, 2.16, 2.31, 2.87, 2.68)]
    [TestCase(Verdict.Inconclusive, "leaving the claim upwards", 2.57, 4.48)]
    [TestCase(Verdict.Inconclusive, "still rising", 1.00, 1.06, 1.15, 1.27)]
    [TestCase(Verdict.Inconclusive, "The error grows", 3.05, 0.65, -0.69, -0.13)]
    [TestCase(Verdict.Pass, "Better than claimed", 4, 6, 9, 14)]
    [TestCase(Verdict.Pass, "Better than claimed", 2.90, 2.95, 2.97)]
    [TestCase(Verdict.Pass, "closing in on the claim from above", 2.72, 2.46, 2.27)]
    [TestCase(Verdict.Fail, "settled near 1.0", 0.76, 0.85, 0.93, 0.96)]
    [TestCase(Verdict.Fail, "does not converge", -1, -1, -1)]
    public void ReadsTheMotionOfTheOrders(Verdict verdict, string words, params double[] orders) =>
        Judged.Order(WithOrders(orders), 2).AsCheck("", "").Has(verdict, words);

    [Test]
    public void ACancellingFaultPassesAsBetterOnlyWhereItMimicsAWholeOrder(
        [Values(1.5, 2, 3)] double ratio, [Values(1, 2)] int ordersLost)
    {
        var random = new Random(ordersLost);
        var mimics = 0;
        for (var trial = 0; trial < 500; trial++)
        {
            var zeroAt = 0.1 * Math.Pow(10, -2 * random.NextDouble());
            var steps = Enumerable.Range(0, random.Next(4, 8)).Select(i => 0.1 / Math.Pow(ratio, i));
            var samples =
                steps.Select(h => new ErrorSample(h, h * h * Math.Abs(1 - Math.Pow(zeroAt / h, ordersLost)), 0));
            var judgement = Judged.Order([.. samples], 2);
            if (judgement.Verdict == Verdict.Pass && judgement.Last > 2.1)
            {
                Assert.That(judgement.Message, Does.StartWith("The errors pass order"));
                mimics++;
            }
        }

        // Just past the zero of the error, its orders can be those of a right scheme of order 3 or 4.
        Assert.That(mimics, Is.LessThanOrEqualTo(2));
    }

    [TestCase(1e-4, Verdict.Inconclusive, "single precision", 3.98, 3.99, 1.91, -0.38)]
    [TestCase(1, Verdict.Fail, "falling away", 3.98, 3.99, 1.91, -0.38)]
    [TestCase(1e-4, Verdict.Fail, "settled near 3.0", 3.05, 3.03, 3.02, 3.01)]
    public void RoundingExplainsAStallAndNoLowerOrder(
        double size, Verdict verdict, string words, params double[] orders) =>
        Judged.Order(WithOrders(orders, size), 4).AsCheck("", "").Has(verdict, words);

    [Test]
    public void TheUnitOfTheStepChangesNoVerdict([Values(1e-9, 1e9)] double unit)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var orders = Vectors.Of(random.Next(2, 7), i => 2 + random.NextDouble() * (random.NextDouble() - 0.8) * i);
            var samples = WithOrders(orders, Math.Pow(10, -8 * random.NextDouble()));
            var rescaled = samples.ConvertAll(sample => sample with { Step = unit * sample.Step });
            Assert.That(Judged.Order(rescaled, 2).Verdict, Is.EqualTo(Judged.Order(samples, 2).Verdict));
        }
    }

    [Test]
    public void DifferencesFromTheFinestGiveTheTrueErrors(
        [Values(0.5, 1, 2, 4)] double order, [Values(1.5, 2)] double ratio)
    {
        var steps = Vectors.Of(5, i => 0.1 / Math.Pow(ratio, i));
        var errors = FinestAsReference.Errors(
            [.. steps.Select(h => new ErrorSample(h, Math.Pow(h, order) - Math.Pow(steps[^1], order)))]);
        Assert.That(errors.Select(sample => sample.Error),
            Is.EqualTo(steps[..^1].Select(h => Math.Pow(h, order))).Within(1e-6).Percent);
    }

    [Test]
    public void NormIsWeighted()
    {
        double Error(int n)
        {
            var nodes = Refinement.Uniform(Box.Unit(1), n).GridAt(0).Nodes;
            var errors = Vectors.Of(nodes.Count, i => Math.Sin(Math.PI * nodes.PointOf(i).X) / n / n);
            void Samples(ISampleSink sink) => SchemeSamples.AtNodes(nodes, errors, new double[errors.Length], sink);
            return ErrorSums.Of(Samples, new Poisson(1, "x"), field: 0).In(Norm.L2).Error;
        }
        Assert.That(Math.Log2(Error(16) / Error(32)), Is.EqualTo(2).Within(1e-12));
    }

    [Test]
    public void ExactReproductionAsksForARicherSolution() =>
        new Study("s", new Poisson(1, "x*(1 - x)"), Refinement.Uniform(Box.Unit(1), 10, 100, 1000),
            new RegularizedScheme(Regularizer.Central)).Run()[0]
            .Check("order").Has(Verdict.Inconclusive, "richer solution");

    [Test]
    public void FloorScalesWithTheSolution([Values("1e-20", "1e20")] string size) =>
        new Study("s", new Poisson(1, $"{size}*exp(x)"), Refinement.Uniform(Box.Unit(1), 8, 16, 32),
            new RegularizedScheme(Regularizer.Central)).Run()[0].Passes();

    private static List<ErrorSample> WithOrders(double[] orders, double size = 1) =>
        [.. Enumerable.Range(0, orders.Length + 1)
            .Select(i => new ErrorSample(Math.Pow(0.5, i), size * Math.Pow(0.5, orders[..i].Sum())))];
}
