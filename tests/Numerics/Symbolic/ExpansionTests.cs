namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class ExpansionTests
{
    [TestCase("0", double.PositiveInfinity)]
    [TestCase("1e-9 + x^2", 0)]
    [TestCase("1/x", -1)]
    [TestCase("1e9*x^2", 2)]
    [TestCase("x^2 + 1e-30*abs(x)", 1)]
    [TestCase("abs(x)^1.5 + x^2", 1.5)]
    [TestCase("(abs(x)^(1/3))^3", 1)]
    [TestCase("sqrt(x^2)", 1)]
    [TestCase("sqrt(1 + x^2) - 1", 2)]
    [TestCase("x/tanh(x) - 1", 2)]
    [TestCase("2*x/(exp(2*x) - 1) + x - 1", 2)]
    [TestCase("abs(x) - 1 + 1/(1 + abs(x))", 2)]
    [TestCase("max(0, 1 - 0.2*abs(x))^5 + abs(x) - 1", 2)]
    [TestCase("log(cosh(x))", 2)]
    [TestCase("2^x - 1", 1)]
    [TestCase("x - sin(x)", 3)]
    [TestCase("cos(pi/2 + x^2)", 2)]
    [TestCase("max(-x, x^2)", 1)]
    [TestCase("min(abs(x), x^2)", 2)]
    [TestCase("x*sign(x) - abs(x) + x^2", 2)]
    [TestCase("if(x > 0, x^2, -x)", 1)]
    [TestCase("if(abs(x) <= 1, x^4, log(abs(x)))", 4)]
    public void FindsTheLeadingPower(string formula, double order) => Assert.That(Order(formula), Is.EqualTo(order));

    [TestCase("x^2*log(abs(x))")]
    [TestCase("x^2*sin(1/x)")]
    [TestCase("sqrt(x)")]
    [TestCase("if(sin(1/x) > 0, x, x^2)")]
    public void DoesNotGuess(string formula) => Assert.That(Order(formula), Is.Null);

    [Test]
    public void WhereAllItsTermsCancelItGivesTheRemainder() =>
        Assert.That(Order("sin(x)^2 + cos(x)^2 - 1 + x^40"), Is.InRange(3, 40));

    private static double? Order(string formula) => new Scope(1).Scalar(formula).OrderAtZero();
}
