using System.Xml.Linq;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// A suite for each run and a case for each check. An inconclusive check is a failure, so that CI does not show it
/// green.
/// </summary>
internal static class JUnit
{
    public static string Write(ResultSet results)
    {
        var suites = results.Runs.Select(Suite).ToList();
        if (results.Interrupted is true)
        {
            suites.Add(InterruptedSuite());
        }
        if (results.Unmade.Count > 0)
        {
            suites.Add(UnmadeSuite(results.Unmade));
        }
        // The schema of Jenkins's xUnit plugin, junit-10.xsd, has no count of the skipped at the top.
        var root = Counted("testsuites", "mms", suites);
        root.SetAttributeValue("skipped", null);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n";
    }

    private static XElement Suite(RunResult run)
    {
        var group = $"{run.Study}.{run.Label}";
        var cases = run.Checks.Select(check => Case(group, check.Title, OutcomeOf(run, check))).ToList();
        if (run.Error is { } error)
        {
            cases.Add(Case(group, "input", Outcome("error", "input", error, error)));
        }
        return Counted("testsuite", $"{run.Study}: {run.Label}", cases);
    }

    private static XElement InterruptedSuite()
    {
        var outcome = Outcome("error", "interrupted", "The run was interrupted.", "");
        return Counted("testsuite", "mms", [Case("mms", "complete", outcome)]);
    }

    private static XElement UnmadeSuite(List<string> names)
    {
        const string Message = "The check was asked for, and no run made it.";
        var cases = names.ConvertAll(name => Case("asked", name, Outcome("failure", "inconclusive", Message, "")));
        return Counted("testsuite", "asked", cases);
    }

    private static XElement Case(string group, string name, XElement outcome) =>
        new("testcase", Text("classname", group), Text("name", name), outcome);

    private static XElement OutcomeOf(RunResult run, CheckResult check) => check.Verdict switch
    {
        Verdict.Pass => new("system-out", Escape.Printable(check.Message)),
        Verdict.NotApplicable => new("skipped", Text("message", check.Message)),
        _ => Outcome("failure", Names.Of(check.Verdict), check.Message, RunTables.Evidence(run, check)),
    };

    private static XElement Outcome(string element, string type, string message, string body) =>
        new(element, Text("type", type), Text("message", message), Escape.Printable(body));

    private static XElement Counted(string element, string name, List<XElement> children)
    {
        int Count(string kind) => children.Sum(child => child.DescendantsAndSelf(kind).Count());
        return new(
            element,
            Text("name", name),
            new XAttribute("tests", Count("testcase")),
            new XAttribute("failures", Count("failure")),
            new XAttribute("errors", Count("error")),
            new XAttribute("skipped", Count("skipped")),
            children);
    }

    private static XAttribute Text(string name, string value) => new(name, Escape.Printable(value));
}
