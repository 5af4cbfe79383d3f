using System.Text;

namespace Mms.Tests;

/// <summary>
/// Each parser reads a damaged file or refuses it: it throws nothing else. MMS_FUZZ sets the number of trials.
/// </summary>
public class FuzzTests : InFolder
{
    private static readonly int Trials =
        int.TryParse(Environment.GetEnvironmentVariable("MMS_FUZZ"), out var trials) ? trials : 300;

    private static readonly string[] Splinters =
    [
        "", "0", "-1", "1e999", "nan", "2147483648", "99999999999999999999", "1e-320", "0.5",
        "[", "]", "[]", "{", "}", "{}", "(", ")", "\"", "\"\"", ",", ";", "=", ".", "\n", "\t", " ",
        "#", "$", "%", "^", "²", "⁻", "\0", "é", "\\",
        "null", "true", "x", "np.", "zone", "grad(x)", "[x, y]", "1979-05-27",
    ];

    [Test]
    public void Formulas() => Fuzz("-div([x*y, 2.5e-1]*exp(sin(x)^2))/max(1, π − y²) + dot(grad(x), [1, 2])",
        path => new Scope(2).Bind(FormulaParser.Parse(Files.ReadText(path, 9999))));

    [TestCase("verification/studies/curved-ring.toml")]
    [TestCase("verification/studies/voronoi-polygon.toml")]
    [TestCase("verification/studies/compact-mapped.toml")]
    [TestCase("verification/studies/combined-elasticity.toml")]
    [TestCase("examples/fortran-heat/space-and-time.toml")]
    public void Studies(string sample) =>
        Fuzz(File.ReadAllText(Repository.PathOf(sample)), path => Study.Load(path, BuiltInSchemes.Catalog()));

    [TestCase(Samples.Table)]
    [TestCase("variables=\"h\",\"e\"\nzone t=\"A\"\n1 1.D-3\n.5 .25D-3 ! a\n.25 1e-4\n.1 1e-5\nzone\n1 2\n")]
    public void Tables(string sample) =>
        Fuzz(sample, path => ErrorSeries.Read(path, new("h", null), [], null, _ => { }).ConvertAll(series =>
            (Judged.Order(series.Samples, 2), GridConvergence.Of([.. series.Samples.Select(s => s.Step)],
                [.. series.Samples.Select(s => double.IsFinite(s.Error) ? s.Error : 0)]))));

    [Test]
    public void GmshMeshes() => Fuzz(Samples.Mesh, path => new VoronoiGrid(MeshFile.Read(path)));

    [Test]
    public void Gmsh4Meshes() =>
        Fuzz(File.ReadAllText(Repository.PathOf("verification/studies/meshes/holed-l.msh")),
            path => new VoronoiGrid(MeshFile.Read(path)));

    [Test]
    public void BinaryMeshes([Values("2", "4")] string version) =>
        Fuzz(File.ReadAllBytes(Repository.PathOf($"tests/Fixtures/square-binary-{version}.msh")),
            path => new VoronoiGrid(MeshFile.Read(path)));

    [Test]
    public void TriangleMeshes() => Fuzz("3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n@1 3 0\n1 1 2 3\n", path =>
    {
        Here.Write("a.ele", File.ReadAllText(path).Split('@')[^1]);
        return MeshFile.Read(Here.Write("a.node", File.ReadAllText(path).Split('@')[0]));
    });

    [Test]
    public void Matrices() =>
        Fuzz(Samples.Matrix,
            path => new[] { Claim.SelfAdjoint(), Claim.PositiveDefinite(), Claim.MaximumPrinciple() }.Select(
                new BareMatrix(MatrixMarket.Read(path)).Check).ToList());

    [Test]
    public void Baselines() =>
        Fuzz(File.ReadAllText(Repository.PathOf("tests/Fixtures/format-1/baseline.txt")), BaselineReader.Read);

    [Test]
    public void Results() =>
        Fuzz(File.ReadAllText(Repository.PathOf("tests/Fixtures/format-1/results.json")), path =>
        {
            var results = Shards.Merge([Here.Root]);
            return (
                JUnit.Write(results),
                Summary.Write(results),
                HtmlPage.Write(results, [.. results.Runs.Select(run => new StudySection([run], []))]),
                StudyCharts.Of(results.Runs));
        });

    [Test]
    public void Offsets() =>
        Fuzz("-1/3,0,1.5", path =>
            CompactStencil.Solve(1, [.. Files.ReadText(path, 9999).Split(',').Select(Fraction.Parse)], [0]).Order);

    private void Fuzz(string sample, Func<string, object> read) => Fuzz(Encoding.UTF8.GetBytes(sample), read);

    private void Fuzz(byte[] sample, Func<string, object> read)
    {
        var random = new Random(7);
        var refused = 0;
        _ = read(Here.Write("results.json", sample));
        for (var trial = 0; trial < Trials; trial++)
        {
            var bytes = Enumerable.Range(0, random.Next(1, 3))
                .Aggregate(sample, (damaged, _) => Damage(damaged, random));
            try
            {
                read(Here.Write("results.json", bytes));
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception fault)
            {
                var at = bytes.AsSpan().CommonPrefixLength(sample);
                var excerpt = Encoding.UTF8.GetString(bytes[Math.Max(0, at - 100)..]).Shortened(300);
                Assert.Fail($"trial {trial}: {fault}\n{excerpt}");
            }
        }
        Assert.That(refused, Is.InRange(1, Trials - 1));
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length + 1);
        var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
        int Next(ReadOnlySpan<byte> marks, int from) =>
            bytes.AsSpan(from).IndexOfAny(marks) is >= 0 and var distance ? from + distance : bytes.Length;
        var word = Math.Min(Next(" ,\n"u8, start) + 1, bytes.Length);
        var line = Math.Min(Next("\n"u8, start) + 1, bytes.Length);
        return random.Next(12) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(start + 1, bytes.Length)..]],
            2 or 3 => [.. bytes[..start], .. splinter, .. bytes[start..]],
            4 or 5 => [.. bytes[..line], .. bytes[Math.Min(Next("\n"u8, line) + 1, bytes.Length)..]],
            6 => [.. bytes[..Next("\n"u8, line)], (byte)'\n', .. bytes[line..]],
            _ => [.. bytes[..word], .. splinter, .. bytes[Next(" ,\n"u8, word)..]],
        };
    }
}
