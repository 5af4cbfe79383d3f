using System.Text.RegularExpressions;

namespace Mms.Tests;

public class SampledFormulaTests
{
    // More than a block, and no multiple of a vector's length.
    private const int Count = 301;

    private static readonly double[] Times = [0, 0.37, -1.5];

    [Test]
    public void AgreesWithTheCompiledFormula([Range(1, 4)] int depth)
    {
        var random = new Random(depth);
        string[] leaves = ["x", "y", "z", "t", "(x + t)", "(y*t)"];
        for (var trial = 0; trial < 40; trial++)
        {
            var text = Regex.Replace(Samples.Formula(random, depth), @"\b[xy]\b", _ => random.GetItems(leaves, 1)[0]);
            AssertAgrees(text, Count, expected => 1e-12 * (1 + Math.Abs(expected)));
        }
    }

    [Test]
    public void KeepsItsDigitsAtLargeArguments(
        [Values("sin", "cos")] string function, [Values("1e3", "1e6", "1e9", "1e15", "1e300")] string scale) =>
        AssertAgrees($"{function}({scale}*(x + t))", Count, _ => 1e-15);

    [TestCase("exp(1500*(x - 0.5) + t)")]
    [TestCase("exp(709 + x + t)")]
    [TestCase("exp(-744 - 2*x + t)")]
    [TestCase("exp(-1e300*(x + t))")]
    [TestCase("1/(1 + exp(2000*(x - t)))")]
    [TestCase("sin(1e308*(1 + x + t))")]
    [TestCase("cos(1e308*(1 + x + t))")]
    [TestCase("(1e154*(1 + x + t))^2")]
    [TestCase("(1e77*(1 + x + t))^4")]
    [TestCase("x/t")]
    [TestCase("exp(sqrt(x - t - 0.5))")]
    [TestCase("if(x > t, sqrt(x - t), log(t - x))")]
    [TestCase("if(x + t < 0.7, exp(1000*(x + t)), t)")]
    [TestCase("if(t <= 0, x, y/t)")]
    [TestCase("if(0.2 < x + t < 0.6, 1, 2)")]
    [TestCase("2")]
    [TestCase("t")]
    [TestCase("x")]
    public void OverflowsAndBranchesAsTheCompiledFormulaDoes(string text) =>
        AssertAgrees(text, Count, expected => 1e-15 * Math.Abs(expected) + double.Epsilon);

    [Test]
    public void FillsEveryPoint([Values(0, 1, 256, 3 * Chunks.Size + 5)] int count) =>
        AssertAgrees("exp(x - t)*sin(2*y + t) + z", count, _ => 1e-14);

    [TestCase("exp(x/2 - t)*sin(2*x + 3*y + 2*t + 0.3) + x*y*cos(3*t)")]
    [TestCase("(x + t)*(y - t)/(2 + x) - cos(t - 2*(x + t))/exp(t)")]
    [TestCase("exp(100*x - 100 + t)*sin(x*t) + sqrt(3 + x + t)")]
    public void SeparatingTimeFromSpaceKeepsTheValues(string text) =>
        AssertAgrees(text, Count, _ => 1e-13, separates: true);

    private static Point PointOf(int i) =>
        new((1 + Noise.Signed(3 * i)) / 2, Noise.Signed(3 * i + 1), Noise.Signed(3 * i + 2));

    private static void AssertAgrees(string text, int count, Func<double, double> tolerance, bool separates = false)
    {
        var expr = new Scope(3, hasTime: true).Scalar(text);
        var compiled = expr.Compile();
        var sampled = new SampledFormula(expr, count, PointOf, separates);
        var values = new double[count];
        foreach (var time in Times)
        {
            sampled.Fill(time, values);
            var mismatches =
                from i in Enumerable.Range(0, count)
                let point = PointOf(i)
                let expected = compiled(point.X, point.Y, point.Z, time)
                let isClose = double.IsFinite(expected) && Math.Abs(values[i] - expected) <= tolerance(expected)
                where !isClose && !values[i].Equals(expected)
                select $"{values[i]} for {expected} at {point}";
            Assert.That(mismatches.Take(3).ToList(), Is.Empty, $"{text} at t = {time}");
        }
    }
}
