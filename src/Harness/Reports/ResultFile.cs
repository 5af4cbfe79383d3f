using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Reads results.json back.</summary>
internal static class ResultFile
{
    public static ResultSet Read(string folder)
    {
        var (path, figuresPath) = (Path.Combine(folder, ResultSet.FileName), Path.Combine(folder, ResultSet.FiguresName));
        var text = Files.ReadText(path, Limits.DataBytes);
        if (Json.Read<Versioned>(text, path).Format is var format && format != ResultSet.CurrentFormat)
        {
            throw new InputException(
                $"{path}: the results have format {format}, and this version of Mms reads format {ResultSet.CurrentFormat}; a newer format needs a newer Mms");
        }
        var results = Json.Read<ResultSet>(text, path);
        var figures = results.Shard is not null && File.Exists(figuresPath)
            ? Json.Read<List<List<Figure>>>(Files.ReadText(figuresPath, Limits.DataBytes), figuresPath)
            : [];
        try
        {
            results = results with { Runs = [.. results.Runs.Select((run, i) => run with { Figures = figures.ElementAtOrDefault(i) ?? [] })] };
            Report.Rehearse(results);
            return results;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new InputException($"{path}: this is not a whole file of results: a part of a run is missing or damaged; run it again");
        }
    }

    private sealed record Versioned(int Format);
}
