using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;

namespace Mms.Tests;

public class ManualTests : InFolder
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => $"docs/{Path.GetRelativePath(Repository.PathOf("docs"), path).Replace('\\', '/')}")
            .Append("README.md");

    private static IEnumerable<string> PagesWithCommands =>
        Pages.Where(page => Blocks(page).Any(block => block.Kind == "console"));

    [Test]
    public void PagesInSubfoldersAreScanned() =>
        Assert.That(Pages, Does.Contain("docs/papers/compact.md").And.Contain("docs/cookbook/stokes.md"));

    /// <summary>In a console block, "…" stands for any lines.</summary>
    [TestCaseSource(nameof(PagesWithCommands))]
    public void CommandsPrintWhatIsShown(string page)
    {
        foreach (var (kind, file, text) in Blocks(page))
        {
            if (file.Length > 0)
            {
                Here.Write(file, text);
            }
            if (kind != "console")
            {
                continue;
            }
            foreach (var example in text.Split("$ mms ").Skip(1).Select(part => part.Split('\n', 2)))
            {
                var outcome = Tool.Execute(Here.Root, ["dotnet", Tool.Assembly, .. example[0].Split(' ')]);
                var shown = Regex.Escape(example[1]).Replace("\\n…\\n", "\\n(.*\\n)*").Replace("…\\n", "(.*\\n)*");
                Assert.That(outcome.Out.ReplaceLineEndings("\n").Replace('\\', '/'),
                    Does.Match($"^{shown}\\z"), $"mms {example[0]}\n{outcome.Error}");
            }
        }
    }

    [Test]
    public void CSharpIsCodeThatRuns()
    {
        static string Plain(string code) => Regex.Replace(code, @"\s+", " ").Trim();
        var sources = Directory.GetFiles(Repository.PathOf("examples/new-scheme"), "*.cs")
            .Concat(Directory.GetFiles(Repository.PathOf("tests/Harness/Stepping"), "*.cs"))
            .Concat(Directory.GetFiles(Repository.PathOf("examples/cookbook"), "*.cs"))
            .Concat(Directory.GetFiles(Repository.PathOf("examples/cookbook/Slips"), "*.cs"))
            .Concat(Directory.GetFiles(Repository.PathOf("tests"), "Manual*.cs"));
        var code = Plain(string.Concat(sources.Select(File.ReadAllText)));
        Assert.That(Pages.SelectMany(Blocks).Where(block => block.Kind == "csharp").Select(block => Plain(block.Text)),
            Is.Not.Empty.And.All.Matches<string>(code.Contains));
    }

    [Test]
    public void LinksLeadSomewhere() => Assert.That(
        from page in Pages
        from Match link in Regex.Matches(
            File.ReadAllText(Repository.PathOf(page)), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
        let target = Repository.PathOf(
            link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
        where !Path.Exists(target) || (link.Groups[2].Length > 0
            && !File.ReadLines(target).Any(line => line.StartsWith('#') && Files.Slug(line) == link.Groups[2].Value))
        select $"{page}: {link}", Is.Empty);

    [Test]
    public void ConstraintsOnYourOwnData()
    {
        double[] errors = [1.0e-2, 2.5e-3, 6.3e-4];
        Assert.That(errors, Does.ConvergeAtOrder(2, steps: [0.1, 0.05, 0.025]));

        var matrix = Matrix<double>.Build.DenseOfArray(new[,] { { 2, -1 }, { -0.5, 2 } });
        Assert.That(matrix, Does.Satisfy(Claim.SelfAdjoint(), weights: [1, 2]));

        var problem = new Poisson(1, "exp(x)");
        Func<RectangularGrid, double[]> solver = grid => MySolver(problem, grid);
        Assert.That(solver, Does.SolveAtOrder(2, problem, Refinement.Uniform(Box.Unit(1), 8, 16, 32)));
    }

    // Gauss and Seidel's sweeps.
    private static double[] MySolver(Poisson problem, RectangularGrid grid)
    {
        var y = Vectors.Of(grid.Nodes.Total, i => i < grid.Nodes.Count ? 0 : problem.Solution(grid.Nodes.PointOf(i)));
        for (var sweep = 0; sweep < 3000; sweep++)
        {
            grid.ForEach(node => y[node.Index] = (y[node.Backward(0).To] + y[node.Forward(0).To]
                + node.Volume * node.Volume * problem.Source(node.Point)) / 2);
        }
        return y;
    }

    private static IEnumerable<(string Kind, string File, string Text)> Blocks(string page) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf(page)), @"```(\w+) ?(\S*)\n(.*?)```", RegexOptions.Singleline)
            .Select(match => (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value));
}
