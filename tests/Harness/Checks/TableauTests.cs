namespace Mms.Tests;

public class TableauTests
{
    [Test]
    public void TheTreesAreAsManyAsCayleyCounts()
    {
        Assert.That(RootedTree.All.CountBy(tree => tree.Order).Select(count => count.Value),
            Is.EqualTo(new[] { 1, 1, 2, 4, 9, 20, 48, 115 }));
        Assert.That(RootedTree.All.Select(tree => tree.Condition), Is.Unique);
        Assert.That(RootedTree.All.Where(tree => tree.Order == 4).Select(tree => tree.Condition), Is.EqualTo(
            new[] { "Σ b c³ = 1/4", "Σ b c (A c) = 1/8", "Σ b A c² = 1/12", "Σ b A A c = 1/24" }));
    }

    // Euler's method over 1 to p substeps, extrapolated, is a rational tableau of order p exactly.
    [Test]
    public void ExtrapolatedEulerHasItsOrder([Range(1, 8)] int p)
    {
        var stages = 1 + p * (p - 1) / 2;
        string[] Zeros() => [.. Enumerable.Repeat("0", stages)];
        List<string[]> a = [Zeros()];
        var b = Zeros();
        foreach (var n in Enumerable.Range(1, p))
        {
            var weight = string.Concat(Enumerable.Range(1, p).Except([n]).Select(m => $"*{n}/({n} - {m})"));
            int[] own = [0, .. Enumerable.Range(a.Count, n - 1)];
            Array.ForEach(own, j => b[j] += $" + 1/{n}{weight}");
            foreach (var k in Enumerable.Range(1, n - 1))
            {
                a.Add(Zeros());
                Array.ForEach(own[..k], j => a[^1][j] = $"1/{n}");
            }
        }
        Assert.That(new ButcherTableau([.. a], b).Order, Is.EqualTo(p));
    }

    [TestCase("(3 + sqrt(3))/6", 3)]
    [TestCase("1/2 + 12^(-1/2)", 3)]
    [TestCase("0.7887", 3)]
    [TestCase("0.7886", 3)]
    [TestCase("7.88675e-1", 3)]
    [TestCase("0.7897", 2)]
    [TestCase("0.79", 2)]
    [TestCase("7887/10000", 2)]
    [TestCase("(3 + sqrt(3))/6 + 1e-12", 2)]
    public void AnEntryIsTrustedAsFarAsItsDigitsGo(string g, int order) =>
        Assert.That(new ButcherTableau([[g, "0"], [$"1 - 2*({g})", g]], ["1/2", "1/2"]).Order, Is.EqualTo(order));

    [Test]
    public void RationalsAreExact() =>
        Assert.That(new ButcherTableau([["0", "0"], ["1 + 1/10^12", "0"]], ["1/2", "1/2"]).Order, Is.EqualTo(1));

    [Test]
    public void DoublesAreAllowedTheirRounding()
    {
        var g = (3 + Math.Sqrt(3)) / 6;
        Assert.That(new ButcherTableau([[g, 0], [1 - 2 * g, g]], [0.5, 0.5]).Order, Is.EqualTo(3));
    }

    [Test]
    public void TheTrapezoidalRuleHasStageOrderTwo() =>
        Assert.That(new ButcherTableau([[0, 0], [0.5, 0.5]], [0.5, 0.5]).StageOrder, Is.EqualTo(2));

    [Test]
    public void TheNamedMethodsHaveTheirOrders() => Assert.That(
        new[] { RungeKuttaStepper.Heun, RungeKuttaStepper.Ssprk3, RungeKuttaStepper.Rk4, RungeKuttaStepper.Sdirk2 }
            .Select(stepper => stepper.Order),
        Is.EqualTo(new[] { 2, 3, 4, 2 }));

    [Test]
    public void StagesHaveALimit()
    {
        var row = new double[33];
        Assert.That(() => new ButcherTableau([.. row.Select(_ => row)], row),
            Throws.InstanceOf<InputException>().With.Message.Contains("limit of 32"));
    }
}
