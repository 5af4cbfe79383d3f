namespace Mms.Tests;

public class CurvedCoordinateTests : InFolder
{
    [TestCase("cylindrical", 1)]
    [TestCase("spherical", 2)]
    public void CellAveragesAndWeightsHaveTheMetricFactor(string coordinates, int m)
    {
        Run(coordinates, m).Exits(0);

        // Each average is off by h², over a volume of 1/(m + 1).
        Assert.That(Runs()[0].Levels.Select(level => level.Errors["l2"] / level.H / level.H),
            Is.All.EqualTo(Math.Sqrt(1.0 / (m + 1))).Within(1e-9));
    }

    [Test]
    public void TheReportStatesTheWholeProblem()
    {
        Run("spherical", 2);
        var page = File.ReadAllText(Directory.GetFiles(Here["out"], "*.html").Single());
        Assert.That(page, Does.Contain("In spherical coordinates").And.Contain("<mi>c</mi>")
            .And.Contain("On the boundary at xmax: robin, alpha = 2"));
    }

    private Outcome Run(string coordinates, int m)
    {
        foreach (var n in new[] { 8, 16, 32, 64 })
        {
            double Integral(int cell, int power) =>
                (Math.Pow((cell + 1.0) / n, power + 1) - Math.Pow((double)cell / n, power + 1)) / (power + 1);
            double Value(int cell) => Integral(cell, m + 2) / Integral(cell, m) + 1.0 / n / n;
            string Row(int cell) => $"{((cell + 0.5) / n).Show("R")} {Value(cell).Show("R")}\n";
            Here.Write($"{n}.txt", "x u\n" + string.Concat(Enumerable.Range(0, n).Select(Row)));
        }
        Tool.Need("cp");
        return RunStudy($$"""
            [problem]
            equation = "poisson"
            solution = "x^2"
            reaction = 3
            [domain]
            box = [[0, 1]]
            coordinates = "{{coordinates}}"
            [[boundary]]
            side = "xmax"
            kind = "robin"
            alpha = 2
            [grid]
            cells = [8, 16, 32, 64]
            [[scheme]]
            name = "mine"
            command = ["cp", "{cells}.txt", "{output}"]
            values = "cell-averages"
            order = 2
            """);
    }
}
