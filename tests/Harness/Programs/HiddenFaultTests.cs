namespace Mms.Tests;

/// <summary>Faults that the study, or the way that the output is printed, could hide.</summary>
public class HiddenFaultTests : StoredLevels
{
    private static string Study(string domain, string output, string keys = "order = 2") => $"""
        [problem]
        equation = "poisson"
        solution = "exp(x)"
        [domain]
        {domain}
        [grid]
        cells = [4, 8, 16, 32]
        [[scheme]]
        name = "mine"
        output = "{"{cells}"}.{output}"
        {keys}
        """;

    private static string Vtk(int n, Func<double, double, (double X, double Y)> map, int[] corners)
    {
        var points = (from j in Enumerable.Range(0, n + 1)
                      from i in Enumerable.Range(0, n + 1)
                      select map(2.0 * i / n - 1, 2.0 * j / n - 1)).ToList();
        int[] offsets = [0, 1, n + 2, n + 1];
        var cells = from j in Enumerable.Range(0, n)
                    from i in Enumerable.Range(0, n)
                    select $"4 {string.Join(' ', corners.Select(corner => i + j * (n + 1) + offsets[corner]))}";
        return $"""
            # vtk DataFile Version 3.0
            mesh
            ASCII
            DATASET UNSTRUCTURED_GRID
            POINTS {points.Count} double
            {string.Join('\n', points.Select(point => $"{point.X.Show("R")} {point.Y.Show("R")} 0"))}
            CELLS {n * n} {5 * n * n}
            {string.Join('\n', cells)}
            CELL_TYPES {n * n}
            {string.Join(' ', Enumerable.Repeat(9, n * n))}
            POINT_DATA {points.Count}
            SCALARS u double
            LOOKUP_TABLE default
            {string.Join('\n', points.Select(point => (Math.Exp(point.X) + 0.01 / n / n).Show("R")))}
            """;
    }

    [TestCase("dt(u) + dx(u)", "sin(2*pi*(x - t))", 1, "back at its initial values")]
    [TestCase("dt(u) + dx(u)", "sin(2*pi*(x - t))", 0.5, "back at its initial values")]
    [TestCase("dt(u) + dx(u)", "sin(2*pi*(x - t))", 0.7, null)]
    [TestCase("dt(dt(u)) - 4*dx(dx(u))", "exp(x - t)", 1.5, "first velocity")]
    [TestCase("dt(dt(u)) - 4*dx(dx(u))", "exp(x - t)", 1.3, null)]
    [TestCase("dt(u) - dx(dx(u))", "exp(x - t)", 1, null)]
    public void AFinalTimeThatHidesFaultsDrawsAWarning(string equation, string solution, double end, string words)
    {
        var problem = new CustomEquation(1, solution, equation).WithTime(0, end);
        var warnings = BlindEnd.Warnings(problem, new BoxDomain(Box.Unit(1))).ToList();
        Assert.That(warnings, words is null ? Is.Empty : Has.One.Contains(words));
    }

    [TestCase(1, 0)]
    [TestCase(0.97, 1)]
    public void AMeshMustComeToCoverACurvedDomain(double radius, int code)
    {
        (double, double) OnTheDisk(double x, double y) =>
            (radius * x * Math.Sqrt(1 - y * y / 2), radius * y * Math.Sqrt(1 - x * x / 2));

        Store("vtk", n => [Vtk(n, OnTheDisk, [0, 1, 2, 3])]);
        var study = Study("box = [[-1, 1], [-1, 1]]\ninside = 'x^2 + y^2 - 1'", "vtk", "order = 2\nnorms = ['max']");
        Assert.That(RunStudy(study).Exits(code).Out, code == 0 ? Does.Contain("pass") : Does.Contain("do not cover"));
    }

    [Test]
    public void FoldedCellsAreNamed()
    {
        Store("vtk", n => [Vtk(n, (x, y) => (x, y), [0, 1, 3, 2])]);
        RunStudy(Study("box = [[-1, 1], [-1, 1]]", "vtk")).IsRefusal("fold over", "node order");
    }

    [Test]
    public void RoundCoordinatesOfAMeshHideNoOrder()
    {
        Store("vtk", n => [Vtk(n, (x, y) => (x, y), [0, 1, 2, 3])]);
        Assert.That(RunStudy(Study("box = [[-1, 1], [-1, 1]]", "vtk")).Exits(0).Error, Does.Not.Contain("few digits"));
    }

    [TestCase(128, 7, true)]
    [TestCase(80, 6, true)]
    [TestCase(128, 6, false)]
    [TestCase(48, 6, false)]
    public void CoordinatesLoseNothingOnlyIfTheirDigitsEnd(int cells, int decimals, bool isExact)
    {
        var printed = Enumerable.Range(0, cells + 1).Select(i => Math.Round((double)i / cells, decimals));
        Assert.That(RoundNumbers.LostNothing(printed, Math.Pow(10, -decimals)), Is.EqualTo(isExact));
    }

    [Test]
    public void ALatticeThatDiffersInTheLastBitIsOneLattice()
    {
        IEnumerable<string> Rows(int n) =>
            from j in Enumerable.Range(0, 3 * n + 1)
            from i in Enumerable.Range(0, 3 * n + 1)
            let exact = i / (3.0 * n)
            let x = j % 2 == 0 || i == 0 ? exact : Math.BitDecrement(exact)
            select Row(x, j / (3.0 * n), Math.Exp(x) + (1.0 + j % 2) / n / n);

        Store("csv", n => Rows(n).Prepend("x,y,u"));
        RunStudy(Study("box = [[0, 1], [0, 1]]", "csv")).Exits(0);
        AssertErrors("l2", Math.Sqrt(2.5), 2);
    }

    [TestCase(false, 0)]
    [TestCase(true, 1)]
    public void ALostEntryIsNotTakenForTheBoundary(bool isLost, int code)
    {
        IEnumerable<string> Entries(int n) =>
            from i in Enumerable.Range(1, 4 * n + 1)
            from offset in i == 1 || i == 4 * n + 1 ? [0] : new[] { -1, 0, 1 }
            where !(isLost && i == 2 * n && offset == 1)
            select $"{i} {i + offset} {(offset == 0 ? 20 : offset - 10)}";

        Store("csv", n => Enumerable.Range(0, n + 1).Select(i => (double)i / n)
            .Select(x => Row(x, Math.Exp(x) + 1.0 / n / n)).Prepend("x,u"));
        const string Banner = "%%MatrixMarket matrix coordinate integer general";
        Store("mtx", n => [Banner, $"{4 * n + 1} {4 * n + 1} {Entries(n).Count()}", .. Entries(n)]);
        var study = Study("box = [[0, 1]]", "csv", "order = 2\nmatrix = '{cells}.mtx'\nrequire = ['conservation']");
        RunStudy(study.Replace("\"poisson\"", "'convection-diffusion'\nvelocity = [3]")).Exits(code);
    }
}
