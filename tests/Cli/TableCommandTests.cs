using System.Text.Json.Nodes;

namespace Mms.Tests;

public class TableCommandTests : InFolder
{
    [Test]
    public void CellCountsNeedTheirDimension([Range(1, 3)] int dimension)
    {
        var table = Here.Write("t.csv", "n,l2\n100,1e-2\n400,2.5e-3\n1600,6.25e-4\n");
        string[] command = ["order", table, "--claimed", "2", "--json", "--cells", "n"];
        Tool.Run(command).IsRefusal("--dimension");
        Assert.That((double)Tool.Run([.. command, "--dimension", $"{dimension}"])
            .Exits(dimension == 1 ? 1 : 0).Json["series"][0]["orders"][1], Is.EqualTo(dimension).Within(1e-12));
    }

    [TestCase("16, 32, 64, 128", "regularized/central\"")]
    [TestCase("16, 32, 64, 128", "regularized/upwind\"\norder = 2")]
    [TestCase("16, 32", "regularized/central\"")]
    [TestCase("1000, 4000, 16000, 64000", "regularized/central\"")]
    public void OrderAgreesWithRun(string cells, string scheme)
    {
        var study = Samples.Study.Replace("16, 32, 64, 128", cells).Replace("regularized/central\"", scheme);
        var code = RunStudy(study, "--checks", "order").Code;
        var series = Tool.Run("order", Directory.GetFiles(Here["out/tables"]).Single(), "--claimed", "2", "--json")
            .Exits(code).Json["series"].AsArray();
        Assert.That(series.Select(one => (string)one["verdict"]),
            Is.EqualTo(Runs()[0].Checks.Select(check => check.Outcome)));
    }

    [Test]
    public void AFloorSetsLevelsAside()
    {
        var table = Here.Write("t.csv", Samples.Table + "0.0125,3e-4\n0.00625,3e-4\n");
        Assert.That(Tool.Run("order", table, "--claimed", "2").Code, Is.Not.Zero);
        Assert.That(Tool.Run("order", table, "--claimed", "2", "--floor", "4e-5").Exits(0).Out,
            Does.Contain("Set aside"));
    }

    [TestCase("h", "1 0.97050|2 0.96854|4 0.96178", "monotone", 1.786170, 0.97130, 0.103083)]
    [TestCase("n", "18000 6.063|8000 5.972|4500 5.863", "monotone", 1.533969, 6.168496, 2.17499)]
    [TestCase("n", "18000 6.0042|4500 5.9624|980 6.0909", "oscillatory", 1.507692, 6.026874, 0.47204)]
    public void GciMeetsThePublishedExamples(
        string column, string rows, string convergence, double order, double extrapolated, double percent)
    {
        var series = Gci(column, rows);
        Assert.That((string)series["convergence"], Is.EqualTo(convergence));
        Assert.That(new[] { (double)series["order"], (double)series["extrapolated"], 100 * (double)series["gci"] },
            Is.EqualTo([order, extrapolated, percent]).Within(5e-6));
    }

    [TestCase("1 1|2 1.1|4 1.15", "divergent")]
    [TestCase("1 1|2 1|4 1.15", "undetermined")]
    [TestCase("1 1|2 1.1", "undetermined")]
    public void GciInventsNothing(string rows, string convergence)
    {
        var series = Gci("h", rows);
        Assert.That(((string)series["convergence"], series["order"], series["gci"]),
            Is.EqualTo((convergence, (JsonNode)null, (JsonNode)null)));
    }

    [Test]
    public void LeastSquaresRecoversAPowerLaw()
    {
        double[] steps = [5, 3, 2, 1.5, 1];
        var fit = LeastSquaresEstimate.Of(steps, [.. steps.Select(h => 2 + 0.1 * Math.Pow(h, 1.63))]);
        Assert.That(new[] { fit.Order.Value, fit.Extrapolated, fit.Uncertainty },
            Is.EqualTo([1.63, 2, 0.125]).Within(1e-6));
        var steep = LeastSquaresEstimate.Of(steps, [.. steps.Select(h => h * h * h)]);
        Assert.That((steep.Model, steep.SafetyFactor), Is.EqualTo(("h^2", 3.0)));
    }

    // CFL3D's drag on the flat plate, from NASA's Turbulence Modeling Resource (CC0).
    [Test]
    public void LeastSquaresMeetsTheFlatPlate()
    {
        var series = Gci("n",
            "208896 0.285985288E-02|52224 0.286130951E-02|13056 0.286620917E-02|"
            + "3264 0.288437885E-02|816 0.295438152E-02");
        Assert.That((double)series["order"], Is.EqualTo(1.75).Within(0.005));
        Assert.That((double)series["least-squares"]["order"], Is.EqualTo(1.918).Within(5e-4));
        Assert.That((double)series["least-squares"]["extrapolated"], Is.EqualTo(2.85945e-3).Within(5e-9));
        Assert.That((double)series["least-squares"]["uncertainty"], Is.EqualTo(7.89e-7).Within(5e-10));
    }

    private JsonNode Gci(string column, string rows) =>
        Tool.Run(["gci", Here.Write("t.dat", $"{column} f\n{rows.Replace('|', '\n')}"), "--value", "f", "--json",
            .. column == "n" ? ["--cells", "n", "--dimension", "2"] : Array.Empty<string>()]).Json["series"][0];
}
