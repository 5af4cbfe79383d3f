using System.Text.Json;
using System.Text.RegularExpressions;
using Mms.Harness.Formats;
using Mms.Harness.Measuring;
using Mms.Harness.Reports;
using Mms.Tests;

namespace Mms.Benchmarks;

/// <summary>One of this folder's studies on the given levels, as a whole process with its report.</summary>
internal sealed class StudyRun(string name, int[] cells)
{
    private const string Counts = @"(?m)(?<=^(cells|steps) = \[)[^\]]*";

    private static readonly string Report = Path.Combine(Builds.Scratch, "report");

    public int[] Cells => cells;

    /// <summary>The l2 error on the finest level, in the last report.</summary>
    public static double Error() =>
        LastRun().GetProperty("levels").EnumerateArray().Last().GetProperty("errors").GetProperty("l2").GetDouble();

    public Measured Order(string[] tool) => Run(tool, "--checks", "order");

    public Measured Run(string[] tool, params string[] options)
    {
        var path = Path.Combine(Builds.Scratch, name);
        var template = File.ReadAllText(Repository.PathOf($"benchmarks/{name}"));
        File.WriteAllText(path, Regex.Replace(template, Counts, string.Join(", ", cells)));
        return Measured.Run([.. tool, "run", path, "--out", Report, .. options]);
    }

    /// <summary>A check's constant on the finest level, in the last report.</summary>
    public double Constant(string check)
    {
        var result = LastRun().GetProperty("checks").EnumerateArray()
            .Single(one => one.GetProperty("name").ValueEquals(check));
        var finest = result.GetProperty("levels").EnumerateArray().Last();
        if (finest.GetProperty("cells").GetInt32() != cells[^1] || !finest.TryGetProperty("measured", out var measured))
        {
            throw new InvalidOperationException($"{check} did not examine the level of {cells[^1]} cells");
        }
        return measured.GetDouble();
    }

    private static JsonElement LastRun() =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(Report, "results.json"))).GetProperty("runs")[0];
}
