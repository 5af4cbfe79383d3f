using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Reads results.json back.</summary>
internal static class ResultFile
{
    public static ResultSet Read(string folder)
    {
        var path = Path.Combine(folder, ResultSet.FileName);
        var text = Files.ReadText(path, Limits.DataBytes);
        RequireCurrentFormat(text, path);
        var results = Json.Read<ResultSet>(text, path);
        var figures = results.Shard is null ? [] : ReadFigures(folder);
        try
        {
            var runs = results.Runs.Select((run, i) => run with { Figures = figures.ElementAtOrDefault(i) ?? [] });
            results = results with { Runs = [.. runs] };
            Report.Rehearse(results);
            return results;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new InputException(
                $"{path}: this is not a whole file of results: a part of a run is missing or damaged; run it again");
        }
    }

    private static void RequireCurrentFormat(string text, string path)
    {
        var format = Json.Read<Versioned>(text, path).Format;
        if (format != ResultSet.CurrentFormat)
        {
            throw new InputException(
                $"{path}: the results have format {format}, "
                + $"and this version of Mms reads format {ResultSet.CurrentFormat}; a newer format needs a newer Mms");
        }
    }

    private static List<List<Figure>> ReadFigures(string folder)
    {
        var path = Path.Combine(folder, ResultSet.FiguresName);
        return File.Exists(path) ? Json.Read<List<List<Figure>>>(Files.ReadText(path, Limits.DataBytes), path) : [];
    }

    private sealed record Versioned(int Format);
}
