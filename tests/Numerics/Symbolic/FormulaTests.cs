using MathNet.Numerics.Integration;

namespace Mms.Tests;

public class FormulaTests
{
    [TestCase("-3^2", -9)]
    [TestCase("2^3^2", 512)]
    [TestCase("2^-2", 0.25)]
    [TestCase("(-1)^0", 1)]
    [TestCase("1/2", 0.5)]
    [TestCase("8/4/2 - 1 - 1", -1)]
    [TestCase("ln(e) + log(e) + log10(100)", 4)]
    [TestCase("−2 × x²", -18)]
    [TestCase("np.sin(π/2)*x**2", 9)]
    [TestCase("1.5d0*SQRT(x + 1)", 3)]
    public void HasItsValue(string text, double value) =>
        Assert.That(Parse(text).Compile()(3, 0, 0, 0), Is.EqualTo(value).Within(1e-15));

    [TestCase("2x", "write 2*x", 1)]
    [TestCase("sin x", "write sin(x)", 4)]
    [TestCase("sin(x", "add ')'", 5)]
    [TestCase("sinn(x)", "did you mean 'sin'", 0)]
    [TestCase("1 + 1,5", "decimals take a point", 5)]
    [TestCase("x + z", "no meaning in 2D", 4)]
    [TestCase("sin^2(x)", "sin(x)^2", 0)]
    [TestCase("1 + √x", "sqrt", 4)]
    [TestCase("", "empty", 0)]
    public void IsRefusedWithThePlaceAndTheMend(string text, string mend, int position)
    {
        var fault = Assert.Throws<FormulaException>(() => Parse(text));
        Assert.That(fault.Message, Does.Contain(mend));
        Assert.That(fault.Position, Is.EqualTo(position), fault.Message);
    }

    [TestCase(-1, -2)]
    [TestCase(0, 0)]
    public void PowerRuleTakesNoLogarithm(double x, double slope) =>
        Assert.That(Parse("x^2").Derivative(0).Compile()(x, 0, 0, 0), Is.EqualTo(slope));

    [TestCase("0*sin(x) + 1*y", "y")]
    [TestCase("2*x + 3*x", "5*x")]
    [TestCase("sin(x) - sin(x)", "0")]
    [TestCase("--x^1", "x")]
    public void IsSimplified(string text, string simple) => Assert.That(Parse(text), Is.EqualTo(Parse(simple)));

    [Test]
    public void SharesEqualSubexpressions() =>
        Assert.That(Expr.InOrder(Parse("sin(x + y)*cos(x + y) + sin(x + y)")), Has.Count.EqualTo(7));

    // Quadrature shares nothing with the rules of differentiation.
    [Test]
    public void DerivativesIntegrateBackToTheirFormulas()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var text = Samples.Formula(random, 1 + trial % 4);
            var axis = trial / 4 % 2;
            var from = new Point(random.NextDouble(), random.NextDouble());
            var to = from.With(axis, from[axis] + 1e-4);
            var u = Parse(text);
            var slope = u.Derivative(axis).Compile();
            double SlopeAt(double s)
            {
                var point = from.With(axis, s);
                return slope(point.X, point.Y, 0, 0);
            }
            var integral = GaussLegendreRule.Integrate(SlopeAt, from[axis], to[axis], 8);
            var tolerance = 1e-9 * Math.Abs(integral) + 1e-13 * (1 + Math.Abs(u.At(to)));
            Assert.That(integral, Is.EqualTo(u.At(to) - u.At(from)).Within(tolerance), text);
        }
    }

    private static Expr Parse(string text) => new Scope(2).Scalar(text);

    [TestCase("if(x < 0.5, 1, 2)", 0.5, 2, 0)]
    [TestCase("if(x <= 0.5, x^2, 2)", 0.5, 0.25, 1)]
    [TestCase("if(x > 1, sqrt(x - 1), 3*x)", 0.5, 1.5, 3)]
    [TestCase("if(x ≥ 0.5, x, 1/0)", 0.5, 0.5, 1)]
    [TestCase("if(0 < x < 1, -x, x)", 2, 2, 1)]
    [TestCase("if((x < 0) + (x > 1), 5*x, x)", 2, 10, 5)]
    [TestCase("x < 0.8", 0.5, 1, 0)]
    public void AConditionChoosesItsBranch(string text, double x, double value, double slope)
    {
        var formula = new Scope(1).Scalar(text);
        Assert.That(formula.At(new(x)), Is.EqualTo(value));
        Assert.That(formula.Compile()(x, 0, 0, 0), Is.EqualTo(value));
        Assert.That(formula.Derivative(0).Compile()(x, 0, 0, 0), Is.EqualTo(slope));
    }

    [TestCase("if(x, 1, 2)", "starts with a comparison")]
    [TestCase("if(x < 1, 2)", "three arguments")]
    public void AConditionNeedsItsParts(string text, string cause) =>
        Assert.That(Expectations.Refusal(() => new Scope(1).Scalar(text)), Does.Contain(cause));
}
