using System.Text.Json.Nodes;

namespace Mms.Tests;

public class OrderJudgeTests
{
    private static IEnumerable<TestCaseData> Sequences => File.ReadLines(Repository.PathOf("tests/Fixtures/order-verdicts.jsonl"))
        .Select((line, i) => new TestCaseData(line).SetArgDisplayNames($"line {i + 1}"));

    [TestCaseSource(nameof(Sequences))]
    public void GivesAnAcceptedVerdict(string line)
    {
        var item = JsonNode.Parse(line);
        double[] Numbers(string key) =>
            [.. item[key].AsArray().Select(value =>
                value is null ? double.NaN : double.Parse(value.ToString(), System.Globalization.CultureInfo.InvariantCulture))];
        var judgement =
            OrderJudge.Judge([.. Numbers("h").Zip(Numbers("errors"), (h, error) => new ErrorSample(h, error, (double?)item["floor"]))],
                (double)item["claimed"]);
        Assert.That(item["accept"].AsArray().Select(verdict => (string)verdict), Does.Contain(Names.Of(judgement.Verdict)),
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
        OrderJudge.Judge([.. errors.Select((error, i) => new ErrorSample(Math.Pow(0.5, 3 + i), error))], 2).AsCheck("", "")
            .Has(verdict, words);

    [Test]
    public void NeverFailsARightSequenceNorPassesALowerOrder([Values(1.5, 2, 3)] double ratio, [Values(1, 2, 4, 6)] int order)
    {
        var random = new Random(order);
        for (var trial = 0; trial < 200; trial++)
        {
            var (next, levels) = (6 * random.NextDouble() - 3, random.Next(3, 6));
            Verdict Of(double power) =>
                OrderJudge.Judge([.. Enumerable.Range(0, levels).Select(i => 0.1 / Math.Pow(ratio, i))
                    .Select(h => new ErrorSample(h, Math.Pow(h, power) * (1 + next * h), 0))], order).Verdict;
            Assert.That(Of(order), Is.Not.EqualTo(Verdict.Fail), $"h^p (1 + {next} h) on {levels} levels");
            Assert.That(Of(order - 0.5), Is.Not.EqualTo(Verdict.Pass), $"h^(p - 1/2) (1 + {next} h) on {levels} levels");
        }
    }

    [TestCase(2.05, 2.09, 2.19)]
    [TestCase(2.02, 2.03, 2.06)]
    [TestCase(2.96, 2.84, 2.50)]
    [TestCase(2.84, 2.67, 2.35)]
    [TestCase(1.99, 1.97, 1.93)]
    public void OrdersThatMoveByGrowingStepsHaveNotSettled(params double[] orders) =>
        OrderJudge.Judge([.. Enumerable.Range(0, 4).Select(i => new ErrorSample(Math.Pow(0.5, i), Math.Pow(0.5, orders[..i].Sum())))], 2)
            .AsCheck("", "").Has(Verdict.Inconclusive);

    [Test]
    public void NormIsWeighted()
    {
        double Error(int n) => Refinement.Uniform(Box.Unit(1), n).GridAt(0).Nodes is var nodes
            ? nodes.Norm(Norm.L2, Vectors.Of(nodes.Count, i => Math.Sin(Math.PI * nodes.PointOf(i).X) / n / n))
            : 0;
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
}
