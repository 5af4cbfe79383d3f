namespace Mms.Tests;

public class StudyFileTests : InFolder
{
    [TestCase("cells", "celss", "study.toml:11:1", "did you mean 'cells'")]
    [TestCase("sin(2*x", "sin(2x", "study.toml:3:27", "write 2*x")]
    [TestCase("central", "centrl", "study.toml:14:8", "did you mean 'regularized/central'")]
    [TestCase("central\"", "central\"\nkappa = 1", "study.toml:15:1", "unknown key 'kappa'")]
    [TestCase("16, 32", "32, 16", "study.toml:11:9", "rise from level to level")]
    [TestCase("[[0, 1]]", "[[1, 0]]", "study.toml:7:7", "low to high")]
    [TestCase("\"uniform\"", "uniform", "study.toml:10:8", "need quotes")]
    [TestCase("\"uniform\"", "\"uniform\"\njitter = 0.1", "study.toml:11:10", "no effect")]
    [TestCase("[\"3 + x\"]", "[1, 2]", "study.toml:4:", "2 components")]
    [TestCase("\"uniform\"", "\"mapped\"\nmap = [\"2*s\"]", "study.toml:11:7", "from 0 to 1")]
    [TestCase("\"uniform\"", "\"rough\"", "regularized/central", "needs a uniform grid")]
    [TestCase("velocity", "diffusion = \"1 + x\"\nvelocity", "regularized/central", "constant scalar diffusion")]
    [TestCase("regularized/central", "voronoi/central", "voronoi/central", "triangle mesh")]
    [TestCase("3 + x", "1/(x - 0.5)", "problem.velocity", "not finite (Infinity) at (0.5)")]
    [TestCase("exp(x/2)", "log(x)", "problem.solution", "at (0)")]
    [TestCase("[problem]", "[parameters]\na = \"b\"\nb = \"a\"\n[problem]", "study.toml:2:5", "in a circle")]
    public void IsRefusedWithThePlaceAndTheCause(string old, string wrong, string place, string cause) =>
        RunStudy(Samples.Study.Replace(old, wrong)).IsRefusal(place, cause);

    [Test]
    public void MeansTheSameHoweverItIsSavedOrSpelt()
    {
        var expected = Load(Samples.Study).Run()[0].Levels[^1].Errors;
        var shouted = Samples.Study.Replace("[grid]", "[GRID]").Replace("kind = \"uniform\"", "KIND = \"UNIFORM\"")
            .Replace("regularized", "REGULARIZED").Replace("sin", "SIN");
        foreach (var bytes in Samples.Savings("name = \"Péclet\"\n" + shouted.Replace("2*x", "2×x")))
        {
            var run = Study.Load(Here.Write("Étude 1.TOML", bytes), BuiltInSchemes.Catalog()).Run()[0];
            Assert.That(run.Study, Is.EqualTo("Péclet"));
            Assert.That(run.Levels[^1].Errors, Is.EqualTo(expected));
        }
    }

    [Test]
    public void ParametersComeInAnyOrder() =>
        Assert.That(Load("[parameters]\nw = \"2*a\"\na = 1.5\n"
            + Samples.Study.Replace("exp(x/2)*sin(2*x + 0.3)", "w*x")).Plan.Problem.Solution(new(2)), Is.EqualTo(6));

    [TestCase("uniform", "", 0.25)]
    [TestCase("mapped", "map = [\"s^2\"]", 0.0625)]
    [TestCase("rough", "jitter = 0.4", (1 + 0.4 * (0.6180339887498949 - 0.5)) / 4)]
    public void PlacesTheNodes(string kind, string key, double first) =>
        Assert.That(
            Load(Samples.Study.Replace("\"uniform\"", $"\"{kind}\"\n{key}").Replace("[16,", "[4,"))
                .Plan.Entries.OfType<SchemeEntry>().Single().Refinement.GridAt(0).Nodes.PointOf(0).X,
            Is.EqualTo(first).Within(1e-16));

    [Test]
    public void PublishedValuesStandBesideOurs()
    {
        RunStudy(Samples.Study
            + "[[published]]\nsource = \"A paper\"\nnorm = \"max\"\ncells = [16, 1000]\nvalues = [1.25e-3, 1e-7]")
                .Exits(0);
        Assert.That(Here.Read("out/index.html"), Does.Contain("max beside A paper").And.Contain("<td>1.25e-03</td>"));
    }
}
