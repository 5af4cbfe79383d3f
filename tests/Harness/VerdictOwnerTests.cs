using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Mms.Tests;

/// <summary>Only Judging and Checks make a verdict on a claim, or change one.</summary>
public class VerdictOwnerTests
{
    private const string VerdictType = "Mms.Harness.Verdict";

    private static readonly string Root = Repository.PathOf("src/Harness");

    // Baselines judges drift and the ratio to a rival, which are no claims. Results only take the worst of a run's.
    private static readonly string[] Owners = ["Judging", "Checks", "Baselines", "Results"];

    private static readonly HashSet<string> OwnTypes =
    [
        .. from owner in Owners
           from path in Directory.GetFiles(Path.Combine(Root, owner), "*.cs", SearchOption.AllDirectories)
           from Match type in Regex.Matches(File.ReadAllText(path), @"(?m)^\w[a-z ]* (?:class|record) (\w+)")
           select type.Groups[1].Value,
    ];

    [TestCase(typeof(Study))]
    [TestCase(typeof(StatedClaim))]
    [TestCase(typeof(Cli.Program))]
    public void NoOtherTypeMakesOrChangesAVerdict(Type member) =>
        Assert.That(Makers(member).Where(type => !OwnTypes.Contains(type)), Is.Empty);

    [Test]
    public void TheSearchSeesEachWayToMakeOne() => Assert.That(
        Makers(typeof(VerdictOwnerTests)), Is.SupersetOf([nameof(Overwriter), nameof(Constructor), nameof(Decider)]));

    [Test]
    public void AVerdictOnAnOrderIsMadeInOnePlace() => Assert.That(
        Methods(typeof(Study)).Where(one => Calls(one.Method).Any(
            call => call is { Name: ".ctor", DeclaringType.Name: nameof(OrderJudgement) }))
            .Select(one => one.Method.Name),
        Is.EqualTo([nameof(OrderJudge.Judge)]));

    // Small whole numbers are indices, halves and squares.
    [Test]
    public void EveryThresholdOfTheJudgeHasANameAndAReason()
    {
        foreach (var path in Directory.GetFiles(Path.Combine(Root, "Judging"), "*.cs", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(path);
            var code = Regex.Replace(text, @"//.*|"".*""|.* const .*|\^\d|\b1\.0 /", "");
            Assert.That(Regex.Matches(code, @"(?<![\w.])(\d*\.\d+|\d+e-?\d+|[3-9]|\d\d+)\b"), Is.Empty, path);
            Assert.That(Regex.Matches(text, @"(\n\n|\{\n) *\w+ const (double|int) .*"), Is.Empty, path);
        }
    }

    /// <summary>The types that give a verdict to one of the harness's objects, or that return one.</summary>
    private static IEnumerable<string> Makers(Type member)
    {
        // A concern only quotes a line of the results.
        static bool TakesAVerdict(MethodReference call) =>
            (call.Name == ".ctor" || call.Name.StartsWith("set_"))
            && call.DeclaringType.FullName.StartsWith("Mms.Harness.")
            && call.DeclaringType.Name != nameof(Concern)
            && call.Parameters.Any(parameter => parameter.ParameterType.FullName == VerdictType);

        // A lambda or a getter that returns one only passes it on.
        static bool Decides(MethodDefinition method) =>
            method.ReturnType.FullName == VerdictType && !method.IsGetter && !method.Name.Contains(">b__");

        return Methods(member)
            .Where(one => Decides(one.Method) || Calls(one.Method).Any(TakesAVerdict))
            .Select(one => one.Outermost.Name.Split('`')[0])
            .Distinct();
    }

    private static IEnumerable<MethodReference> Calls(MethodDefinition method) =>
        method.Body?.Instructions.Select(step => step.Operand).OfType<MethodReference>() ?? [];

    private static IEnumerable<(TypeDefinition Outermost, MethodDefinition Method)> Methods(Type member)
    {
        static IEnumerable<MethodDefinition> Within(TypeDefinition type) =>
            type.Methods.Concat(type.NestedTypes.SelectMany(Within));

        var types = ModuleDefinition.ReadModule(member.Assembly.Location, new() { InMemory = true }).Types;
        return types.SelectMany(Within, (type, method) => (type, method));
    }
}

internal static class Overwriter
{
    public static CheckResult Excused(CheckResult check) => check with { Verdict = Verdict.Inconclusive };
}

internal static class Constructor
{
    public static IEnumerable<Finding> Findings(int count) =>
        Enumerable.Range(0, count).Select(_ => new Finding(Verdict.Pass, ""));
}

internal static class Decider
{
    public static Verdict On(double error) => error < 1 ? Verdict.Pass : Verdict.Fail;
}
