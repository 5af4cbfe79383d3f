using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Mms.Tests;

public class ReportTests : InFolder
{
    private const string Hostile = "=1+<script>x</script>]]>&|../`";

    [Test]
    public void ResultsHaveThePromisedKeys()
    {
        RunStudy(Samples.Study).Exits(0);
        var json = JsonNode.Parse(Here.Read("out/results.json"));
        var run = json["runs"][0];
        var checks = json["runs"][0]["checks"].AsArray();
        void AssertKeys(JsonNode node, string keys) =>
            Assert.That(node.AsObject().Select(entry => entry.Key), Is.SupersetOf(keys.Split(' ')));
        AssertKeys(json, "format verdict runs");
        AssertKeys(run, "study scheme verdict levels checks");
        AssertKeys(run["levels"][0], "cells h unknowns errors");
        AssertKeys(checks[0], "name subject verdict claimed measured message");
        AssertKeys(checks.Single(check => (string)check["name"] == "positive-definite")["levels"][0],
            "cells measured limit");
        Assert.That(Json.Write(new[] { double.NaN, double.PositiveInfinity }), Is.EqualTo("[\n  null,\n  null\n]\n"));
    }

    [Test]
    public void JUnitShowsAnInconclusiveCheckAsAFailure()
    {
        RunStudy(Samples.Study.Replace("16, 32, ", ""), "--checks", "order").Exits(3);
        Assert.That(
            XDocument.Load(Here["out/junit.xml"]).Descendants("failure")
                .Select(failure => failure.Attribute("type").Value),
            Is.EqualTo(["inconclusive", "inconclusive"]));
    }

    [Test]
    public void UsersTextStaysText()
    {
        Tool.Run("run",
            Here.Write("s.toml",
                $"name = '{Hostile}'\n{Samples.Study}order = 3\n"
                + $"[[published]]\nsource = '{Hostile}'\nnorm = 'max'\ncells = [16]\nvalues = [1]"),
            "--out", Here["out"]).Exits(1);
        Assert.That(Directory.GetFileSystemEntries(Here.Root), Has.Length.EqualTo(2));
        Assert.That(Here.Read("out/index.html") + Here.Read("out/summary.md"),
            Does.Not.Contain("<script>x").And.Contain("&lt;script&gt;x").And.Contain("\\|../\\`"));
        Assert.That(XDocument.Load(Here["out/junit.xml"]).Descendants("testsuite").Single().Attribute("name").Value,
            Does.StartWith(Hostile));
        Assert.That(Escape.Csv("=HYPERLINK(\"a\",1)"), Is.EqualTo("\"'=HYPERLINK(\"\"a\"\",1)\""));
    }

    [Test]
    public void ChartsHoldTheirTextAsText()
    {
        NeedFonts();
        Tool.Run("order", Here.Write("t.csv", Samples.Table.Replace("l2", Hostile)), "--claimed", "2", "--chart",
            Here["chart.svg"]).Exits(0);
        Assert.That(XDocument.Load(Here["chart.svg"]).Descendants().Where(node => node.Name.LocalName == "text")
            .Select(node => node.Value.Trim()), Is.SupersetOf([Hostile, "order 2", "step h"]));
    }

    [Test]
    public void OpensInChromiumWithNoErrorAndNoRequest()
    {
        NeedFonts();
        var chromium = Tool.Need("chromium", "chromium-browser", "google-chrome");
        Tool.Run("run", Repository.PathOf("verification/studies/combined-fvca5.toml"),
            Here.Write("wrong.toml", Samples.Study + "order = 3"), "--out", Here["out"]).Exits(1);
        // The policy forbids every request, and the browser logs each one that it blocks.
        var page = Here.Write("probe.html", Here.Read("out/index.html")
            .Replace("<head>",
                "<head><meta http-equiv=\"Content-Security-Policy\" content=\""
                + "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">")
            .Replace("</body>", """
                <script>
                const all = selector => [...document.querySelectorAll(selector)], ids = all("[id]").map(e => e.id);
                const seen = {
                  first: all("section")[0].id, idsAreUnique: new Set(ids).size == ids.length,
                  deadLinks: all("a").filter(a => !document.getElementById(a.hash.slice(1))).length,
                  chartsHaveText: all(".charts svg").length > 4
                    && all(".charts svg").every(svg => svg.querySelectorAll("text").length > 4),
                  isTypeset: all("mfrac, msup")
                    .some(e => e instanceof MathMLElement && e.getBoundingClientRect().height > 0),
                };
                filter.value = "FVCA5"; filter.dispatchEvent(new Event("input"));
                seen.shown = all("section").filter(e => !e.hidden).map(e => e.id);
                dispatchEvent(new Event("beforeprint"));
                seen.closedInPrint = all("details:not([open]):not(.claims > *)").length;
                console.log(JSON.stringify(seen));
                </script></body>
                """));
        var log = Tool.Execute(Here.Root,
        [
            chromium, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            .. Environment.IsPrivilegedProcess
                ? ["--no-sandbox"]
                : Array.Empty<string>(),
            $"--user-data-dir={Here["profile"]}", "--enable-logging=stderr", "--dump-dom", new Uri(page).AbsoluteUri,
        ]).Exits(0).Error;
        var seen = "{\"first\":\"wrong\",\"idsAreUnique\":true,\"deadLinks\":0,\"chartsHaveText\":true,"
            + "\"isTypeset\":true,\"shown\":[\"combined-fvca5\"],\"closedInPrint\":0}";
        Assert.That(Regex.Matches(log, "CONSOLE[^\"]*\"(.*)\", source").Select(match => match.Groups[1].Value),
            Is.EqualTo([seen]), log);
    }

    private static void NeedFonts()
    {
        if (Chart.Obstacle is { } obstacle)
        {
            Assert.Ignore(obstacle);
        }
    }

    [Test]
    public void JUnitHasOnlyTheAttributesThatJenkinsAllows()
    {
        RunStudy(Samples.Study);
        var root = System.Xml.Linq.XElement.Parse(Here.Read("out/junit.xml"));
        Assert.That(root.Attributes().Select(attribute => attribute.Name.LocalName),
            Is.EquivalentTo(["name", "tests", "failures", "errors"]));
    }
}
