using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Baselines;

/// <summary>A folder of *.verified.txt files, and of the *.received.txt files that wait to replace them.</summary>
internal sealed class BaselineFolder(string folder)
{
    private const string Verified = ".verified.txt";
    private const string Received = ".received.txt";
    private const int DifferencesShown = 30;

    public IEnumerable<string> Baselines => FilesEndingIn(Verified);

    public CheckResult Check(RunResult run, bool mayBeMissing = false)
    {
        var verified = Files.Find(Path.Combine(folder, run.FileName + Verified));
        var received = Path.Combine(folder, run.FileName + Received);
        var text = BaselineWriter.Write(run);
        if (!File.Exists(verified))
        {
            Files.Write(received, text);
            return new(CheckNames.Baseline, "", mayBeMissing ? Verdict.NotApplicable : Verdict.Inconclusive,
                $"There is no baseline yet. Read {Path.GetFileName(received)}; "
                + "if it is right, 'mms accept' makes it the baseline.");
        }
        var stored = Files.ReadText(verified, Limits.StudyBytes);
        var accepted = BaselineReader.Parse(stored, verified);
        Drift DriftOf(string now) => new(accepted, BaselineReader.Parse(now, "the results"), run);
        var drift = Snapshot.Compare(stored, text, DriftOf);
        var changes = drift?.Changes ?? [];
        var news = drift?.News.ConvertAll(item => $"{item} is new") ?? [];
        if (changes.Count + news.Count > 0)
        {
            Files.Write(received, text);
        }
        else if (File.Exists(received))
        {
            Files.Changing(received, () => File.Delete(received));
        }
        return Judged(changes, news, Path.GetFileName(verified));
    }

    /// <summary>
    /// Promotes the received files of these studies, schemes or file names; with none, all. Gives the new baselines.
    /// </summary>
    public List<string> Accept(IReadOnlyList<string> names)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: no such folder; name it with --baselines");
        }
        var waiting = FilesEndingIn(Received).Select(ReceivedFile.Read).ToList();
        RequireKnown(names, waiting);

        var chosen = names.Count == 0 ? waiting : waiting.FindAll(file => names.Any(file.AnswersTo));
        var targets = chosen.ConvertAll(file => Files.Find(file.Stem + Verified));
        foreach (var (file, target) in chosen.Zip(targets))
        {
            Files.Changing(target, () => File.Move(file.Location, target, overwrite: true));
        }
        return targets;
    }

    /// <summary>The baselines that belong to none of the runs with these file names.</summary>
    public IEnumerable<string> Unused(IEnumerable<string> runs) => Baselines
        .Select(path => Path.GetFileName(path))
        .Except(runs.Select(name => name + Verified), StringComparer.OrdinalIgnoreCase);

    private static void RequireKnown(IReadOnlyList<string> names, List<ReceivedFile> waiting)
    {
        if (names.FirstOrDefault(name => !waiting.Exists(file => file.AnswersTo(name))) is { } unknown)
        {
            var studies = waiting.Select(file => file.Study ?? "").Distinct();
            throw new InputException(
                $"nothing was accepted: among the received results, {Wording.Unknown("name", unknown, studies)}");
        }
    }

    private static CheckResult Judged(List<string> changes, List<string> news, string file)
    {
        if (changes.Count > 0)
        {
            return new(CheckNames.Baseline, "", Verdict.Fail,
                $"The results differ from {file}. Once you know why, 'mms accept' promotes them."
                + Lines([.. changes, .. news]));
        }
        if (news.Count > 0)
        {
            return new(CheckNames.Baseline, "", Verdict.Pass,
                $"The results match the baseline, and add to it. 'mms accept' records what is new.{Lines(news)}")
            {
                HasCaveat = true,
            };
        }
        return new(CheckNames.Baseline, "", Verdict.Pass, "The results match the baseline.");
    }

    private static string Lines(List<string> differences)
    {
        var shown = differences.Count > DifferencesShown
            ? [.. differences[..DifferencesShown], $"and {differences.Count - DifferencesShown} more"]
            : differences;
        return string.Concat(shown.Select(line => $"\n    {line}"));
    }

    private IEnumerable<string> FilesEndingIn(string suffix)
    {
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        return paths
            .Where(path => path.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);
    }

    private sealed record ReceivedFile(string Location, string? Study, string? Scheme)
    {
        public string Stem => Location[..^Received.Length];

        public static ReceivedFile Read(string path)
        {
            var header = BaselineReader.Read(path).Header;
            return new(path, header.GetValueOrDefault("study"), header.GetValueOrDefault("scheme"));
        }

        public bool AnswersTo(string name)
        {
            var run = Path.GetFileName(Stem);
            string?[] names = [Study, Scheme, run, run + Received];
            return names.Contains(name, StringComparer.OrdinalIgnoreCase);
        }
    }
}
