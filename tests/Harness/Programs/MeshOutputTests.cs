namespace Mms.Tests;

public class MeshOutputTests : StoredLevels
{
    [Test]
    public void CellDataAreComparedAtCentroids()
    {
        StoreCells(OffByHSquared);
        RunStudy(Study()).Exits(0);
        AssertErrors("l2", 1, 2);
    }

    [TestCase("cartesian", 0)]
    [TestCase("cylindrical", 1)]
    public void CellAveragesHaveTheMetricFactor(string coordinates, int m)
    {
        double Average(Point centre, double h)
        {
            double Integral(int power) =>
                (Math.Pow(centre.X + h / 2, power + 1) - Math.Pow(centre.X - h / 2, power + 1)) / (power + 1);
            return Integral(m + 2) / Integral(m) + centre.Y;
        }
        StoreCells((centre, h) => Average(centre, h) + h * h);
        RunStudy(Study("values = 'cell-averages'", $"coordinates = '{coordinates}'")).Exits(0);
        AssertErrors("max", 1, 2);
        AssertErrors("l2", Math.Sqrt(1.0 / (m + 1)), 2);
    }

    [Test]
    public void FiniteElementsAreIntegrated()
    {
        Store("vtk", n => [.. Squares(n, n * n), .. AtPoints(n, Exact)]);
        RunStudy(Study("values = 'finite-elements'", order: "{ l2 = 2, h1 = 1 }")).Exits(0);

        // The interpolant of x² is off by s(h − s).
        AssertErrors("l2", Math.Sqrt(1.0 / 30), 2);
        AssertErrors("h1", Math.Sqrt(1.0 / 3), 1);
    }

    [Test]
    public void H1NeedsFiniteElements()
    {
        StoreCells(OffByHSquared);
        AssertSays(RunStudy(Study(order: "{ h1 = 1 }")).Exits(2), "needs values = \"finite-elements\"");
    }

    [Test]
    public void OneMissingCellFails()
    {
        Store("vtk", n => [.. Squares(n, n * n - 1), .. AtCells(n, n * n - 1, "u", OffByHSquared)]);
        RunStudy(Study()).Exits(1);
        Result.Check("solve").Has(Verdict.Fail, "add up to 0.9375");
    }

    [TestCase(1, 0)]
    [TestCase(0.99, 1)]
    [TestCase(1.01, 1)]
    public void TheTimeMustBeTheFinalOne(double time, int code)
    {
        string[] stamp = ["FIELD FieldData 1", "TIME 1 1 double", Row(time)];
        Store("vtk", n => [.. Squares(n, n * n, stamp), .. AtCells(n, n * n, "u", OffByHSquared)]);
        RunStudy(Study(domain: "time = [0, 1]", grid: "steps = [40, 80, 160, 320]")).Exits(code);
        Assert.That(Result.Checks.Count(check => check.Message.Contains("not at the final time")), Is.EqualTo(code));
    }

    [Test]
    public void AMissingFieldListsThosePresentAndFieldsNamesAnother()
    {
        StoreCells(OffByHSquared, "heat");
        AssertSays(RunStudy(Study()).Exits(2), "its cells have heat, and its points have none");
        RunStudy(Study("fields = { u = 'heat' }")).Exits(0);
        RunStudy(Study("fields = { v = 'heat' }")).IsRefusal("field 'v'");
    }

    [Test]
    public void DataChoosesBetweenCellsAndPoints()
    {
        Store("vtk", n =>
        [
            .. Squares(n, n * n),
            .. AtCells(n, n * n, "u", OffByHSquared),
            .. AtPoints(n, point => Exact(point) + 3.0 / n / n),
        ]);
        RunStudy(Study()).Exits(0);
        AssertErrors("l2", 1, 2);
        Assert.That(Result.Warnings, Has.One.Contains("The cells are judged"));

        RunStudy(Study("data = 'points'")).Exits(0);
        AssertErrors("l2", 3, 2);
        Assert.That(Result.Warnings, Has.None.Contains("The cells are judged"));
    }

    [Test]
    public void TheMapShowsWhereTheErrorPeaks()
    {
        StoreCells((centre, h) => Exact(centre) + (centre.X > 1 - h && centre.Y < h ? 0.25 : h * h));
        Tool.Run("run", Here.Write("study.toml", Study()), "--out", Here["out"]).Exits(1);
        var page = File.ReadAllText(Directory.GetFiles(Here["out"], "*.html").Single());
        Assert.That(page, Does.Match(@"The error on 32 cells\. Its peak is 0\.25, at [^<]*0\.984[^<]*0\.0156"));
    }

    private static void AssertSays(Outcome outcome, string words) =>
        Assert.That(outcome.Out + outcome.Error, Does.Contain(words));

    private static double Exact(Point point) => point.X * point.X + point.Y;

    private static double OffByHSquared(Point point, double h) => Exact(point) + h * h;

    private static string Study(string scheme = "", string domain = "", string grid = "", string order = "2") => $$"""
        [problem]
        equation = "custom"
        operator = "-laplacian(u)"
        solution = "x^2 + y"
        [domain]
        box = [[0, 1], [0, 1]]
        {{domain}}
        [grid]
        cells = [4, 8, 16, 32]
        {{grid}}
        [[scheme]]
        name = "stored"
        output = "{cells}.vtk"
        order = {{order}}
        {{scheme}}
        """;

    private static IEnumerable<Point> Nodes(int n) =>
        Enumerable.Range(0, (n + 1) * (n + 1)).Select(node => 1.0 / n * new Point(node % (n + 1), node / (n + 1)));

    /// <summary>The first so many cells of the unit square, row by row.</summary>
    private static string[] Squares(int n, int count, params string[] fieldData) =>
    [
        "# vtk DataFile Version 3.0", "squares", "ASCII", "DATASET UNSTRUCTURED_GRID",
        .. fieldData,
        $"POINTS {(n + 1) * (n + 1)} double",
        .. Nodes(n).Select(point => Row(point.X, point.Y, 0).Replace(',', ' ')),
        $"CELLS {count} {5 * count}",
        .. Enumerable.Range(0, count)
            .Select(cell => cell + cell / n)
            .Select(a => $"4 {a} {a + 1} {a + n + 2} {a + n + 1}"),
        $"CELL_TYPES {count}",
        .. Enumerable.Repeat("9", count),
    ];

    private static string[] AtCells(int n, int count, string name, Func<Point, double, double> value)
    {
        var centres = Enumerable.Range(0, count).Select(cell => 1.0 / n * new Point(cell % n + 0.5, cell / n + 0.5));
        return [$"CELL_DATA {count}", .. Scalars(name, centres.Select(centre => value(centre, 1.0 / n)))];
    }

    private static string[] AtPoints(int n, Func<Point, double> value) =>
        [$"POINT_DATA {(n + 1) * (n + 1)}", .. Scalars("u", Nodes(n).Select(value))];

    private static string[] Scalars(string name, IEnumerable<double> values) =>
        [$"SCALARS {name} double", "LOOKUP_TABLE default", .. values.Select(value => value.Show("E16"))];

    private void StoreCells(Func<Point, double, double> value, string name = "u") =>
        Store("vtk", n => [.. Squares(n, n * n), .. AtCells(n, n * n, name, value)]);
}
