using System.Xml.Linq;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// A suite for each run and a case for each check. An inconclusive check is a failure, so that CI does not show it green.
/// </summary>
internal static class JUnit
{
    public static string Write(ResultSet results)
    {
        var suites = results.Runs.Select(run => Counted("testsuite", $"{run.Study}: {run.Label}",
            [.. run.Checks.Select(check => Case(run, check)),
                .. run.Error is { } error
                    ? [Case($"{run.Study}.{run.Label}", "input", Outcome("error", "input", error, error))]
                    : Array.Empty<XElement>()])).ToList();
        if (results.Interrupted is true)
        {
            suites.Add(Counted("testsuite", "mms",
                [Case("mms", "complete", Outcome("error", "interrupted", "The run was interrupted.", ""))]));
        }
        if (results.Unmade.Count > 0)
        {
            var missing = Outcome("failure", "inconclusive", "The check was asked for, and no run made it.", "");
            suites.Add(Counted("testsuite", "asked", [.. results.Unmade.Select(name => Case("asked", name, new(missing)))]));
        }
        // The schema of Jenkins's xUnit plugin, junit-10.xsd, has no count of the skipped at the top.
        var root = Counted("testsuites", "mms", suites);
        root.SetAttributeValue("skipped", null);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n";
    }

    private static XElement Case(RunResult run, CheckResult check) => Case($"{run.Study}.{run.Label}", check.Title, check.Verdict switch
    {
        Verdict.Pass => new("system-out", Escape.Printable(check.Message)),
        Verdict.NotApplicable => new("skipped", Text("message", check.Message)),
        _ => Outcome("failure", Names.Of(check.Verdict), check.Message, RunTables.Evidence(run, check)),
    });

    private static XElement Case(string group, string name, XElement outcome) =>
        new("testcase", Text("classname", group), Text("name", name), outcome);

    private static XElement Outcome(string element, string type, string message, string body) =>
        new(element, Text("type", type), Text("message", message), Escape.Printable(body));

    private static XElement Counted(string element, string name, List<XElement> children)
    {
        XAttribute Count(string attribute, string of) => new(attribute, children.Sum(child => child.DescendantsAndSelf(of).Count()));
        return new(element, Text("name", name), Count("tests", "testcase"), Count("failures", "failure"), Count("errors", "error"),
            Count("skipped", "skipped"), children);
    }

    private static XAttribute Text(string name, string value) => new(name, Escape.Printable(value));
}
