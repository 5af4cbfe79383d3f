using Mms.Harness.Checks;

namespace Mms.Tests;

public class DotProductTests
{
    private static double[] Ones(int count) => Vectors.Of(count, _ => 1);

    private static double[] Forward(double[] x) => Vectors.Of(x.Length - 1, i => 1.1 * x[i + 1] - 0.7 * x[i]);

    private static double[] Backward(double[] y) =>
        Vectors.Of(y.Length + 1, j => 1.1 * y.ElementAtOrDefault(j - 1) - 0.7 * y.ElementAtOrDefault(j));

    private static double[] Times(double[] a, double[] b) => Vectors.Of(a.Length, i => a[i] * b[i]);

    private static (Verdict Verdict, string Message) Run(Func<double[], double[]> a, Func<double[], double[]> b) =>
        new DotProductTest(a, b, Ones(50), Ones(49), 1, 0).Run();

    [Test]
    public void OneWrongEntryIsSeenInAnyUnits(
        [Values(1e-100, 1, 1e100)] double unit, [Values(1, 1e12)] double contrast, [Values(0, 1, 2)] int seed)
    {
        const int Count = 2000;
        var ofX = Vectors.Of(Count, j => j < Count / 2 ? contrast : 1);
        var ofY = Vectors.Of(Count - 1, i => unit * (i % 2 == 0 ? contrast : 1));
        (Verdict Verdict, string Message) With(double slip) => new DotProductTest(
            x => Times(ofY, Forward(Times(ofX, x))),
            y =>
            {
                var values = Backward(Times(ofY, y));
                values[1502] += slip * ofY[1501] * y[1501];
                return Times(ofX, values);
            },
            Ones(Count), Ones(Count - 1), 1, seed).Run();

        Assert.That(With(0).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(With(1e-6).Message, Does.Contain("x is 1 at entry 1502 and y is 1 at entry 1501"));
    }

    [Test]
    public void SinglePrecisionIsNoFault() => Assert.That(
        Run(x => Array.ConvertAll(Forward(x), value => (double)(float)value), Backward).Verdict,
        Is.EqualTo(Verdict.Pass));

    [Test]
    public void ARowThatIsLeftOutIsSeen() =>
        Assert.That(Run(x => [0, .. Forward(x)[1..]], Backward).Message, Does.Contain("y is 1 at entry 0"));

    [Test]
    public void WeightsAndTheSignCount()
    {
        Func<double[], double[]> a = x => [x[1], -2 * x[0]];
        Assert.That(a, Does.HaveAdjoint(a, [2, 1], [2, 1], sign: -1));
        Assert.That(Does.HaveAdjoint(a, [2, 1], [2, 1]).ApplyTo(a).IsSuccess, Is.False);
        Assert.That(Does.HaveAdjoint(a, [1, 1], [1, 1], sign: -1).ApplyTo(a).IsSuccess, Is.False);
    }

    [Test]
    public void WhatIsNotALinearFunctionIsNamed()
    {
        Assert.That(Run(x => [x[0] + 1, .. x[2..]], Backward).Message, Does.Contain("at zero"));
        Assert.That(Run(x => [Math.Abs(x[0]), .. x[2..]], Backward).Message, Does.Contain("not linear"));
        Assert.That(Run(x => [double.NaN, .. x[2..]], Backward).Message, Does.Contain("at entry 0"));
        Assert.That(Expectations.Refusal(() => Run(x => x, Backward)), Does.Contain("49 weights"));
    }
}
