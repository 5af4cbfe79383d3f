using System.Text.RegularExpressions;
using VerifyTests;

namespace Mms.Harness;

/// <summary>A folder of *.verified.txt files, and of the *.received.txt files that wait to replace them.</summary>
internal sealed partial class BaselineFolder(string folder)
{
    private const string Verified = ".verified.txt";
    private const string Received = ".received.txt";
    private const int DifferencesShown = 30;

    public IEnumerable<string> Baselines => FilesEndingIn(Verified);

    /// <summary>The study's part has no dot, so no two runs can share a name.</summary>
    public static string FileName(string study, string label) =>
        $"{Files.SafeName(study)}.{(PlainLabel().IsMatch(label) ? label.Replace('/', '.') : Files.SafeName(label))}";

    public CheckResult Check(RunResult run)
    {
        var (verified, received, text) =
            (Files.Find(Path.Combine(folder, run.FileName + Verified)), Path.Combine(folder, run.FileName + Received), Baseline.Write(run));
        if (!File.Exists(verified))
        {
            Files.Write(received, text);
            return new(CheckNames.Baseline, "", Verdict.Inconclusive,
                $"There is no baseline yet. Read {Path.GetFileName(received)}; if it is right, 'mms accept' makes it the baseline.");
        }
        var differences = Differences(verified, text, run);
        if (differences.Count > 0)
        {
            Files.Write(received, text);
            return new(CheckNames.Baseline, "", Verdict.Fail,
                $"The results differ from {Path.GetFileName(verified)}. Once you know why, 'mms accept' promotes them."
                + string.Concat(differences.Take(DifferencesShown).Select(line => $"\n    {line}"))
                + (differences.Count > DifferencesShown ? $"\n    and {differences.Count - DifferencesShown} more" : ""));
        }
        if (File.Exists(received))
        {
            Files.Changing(received, () => File.Delete(received));
        }
        return new(CheckNames.Baseline, "", Verdict.Pass, "The results match the baseline.");
    }

    /// <summary>Promotes the received files of these studies, schemes or file names; with none, all. Gives the new baselines.</summary>
    public List<string> Accept(IReadOnlyList<string> names)
    {
        var waiting = (Directory.Exists(folder)
            ? FilesEndingIn(Received)
            : throw new InputException($"{folder}: no such folder; name it with --baselines"))
            .Select(path => (Stem: path[..^Received.Length], Path: path, Baseline.Read(path).Header)).ToList();
        bool Matches(string name, string stem, Dictionary<string, string> header) =>
            new[] { header.GetValueOrDefault("study"), header.GetValueOrDefault("scheme"), Path.GetFileName(stem), Path.GetFileName(stem) + Received }
                .Contains(name, StringComparer.OrdinalIgnoreCase);
        foreach (var name in names.Where(name => !waiting.Exists(file => Matches(name, file.Stem, file.Header))))
        {
            throw new InputException(
                $"nothing was accepted: among the received results, {Wording.Unknown("name", name, waiting.Select(file => file.Header.GetValueOrDefault("study", "")).Distinct())}");
        }
        var chosen = waiting.FindAll(file => names.Count == 0 || names.Any(name => Matches(name, file.Stem, file.Header)))
            .ConvertAll(file => (file.Path, Target: Files.Find(file.Stem + Verified)));
        chosen.ForEach(file => Files.Changing(file.Target, () => File.Move(file.Path, file.Target, overwrite: true)));
        return chosen.ConvertAll(file => file.Target);
    }

    /// <summary>The baselines that none of these studies has a scheme for.</summary>
    public IEnumerable<string> Unused(IEnumerable<Study> studies) => Baselines.Select(path => Path.GetFileName(path))
        .Except(studies.SelectMany(study => study.Entries.Select(entry => FileName(study.Name, entry.Label) + Verified)),
            StringComparer.OrdinalIgnoreCase);

    // Verify works on a copy: it takes only UTF-8 with \n, and it does not write atomically.
    private static List<string> Differences(string verified, string text, RunResult run)
    {
        var (old, differences, settings) = (Files.ReadText(verified, Limits.StudyBytes), new List<string>(), new VerifySettings());
        var baseline = Baseline.Parse(old, verified);
        settings.DisableDiff();
        settings.DisableScrubbers();
        settings.DisableRequireUniquePrefix();
        settings.UseStringComparer((received, _, _) =>
        {
            differences = baseline.Differences(Baseline.Parse(received, "the results"), run);
            return Task.FromResult(new CompareResult(differences.Count == 0));
        });
        var scratch = Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}");
        Files.Write(Path.Combine(scratch, "run" + Verified), old);
        try
        {
            using var verifier = new InnerVerifier(scratch, "run", settings);
            verifier.VerifyString(text).GetAwaiter().GetResult();
        }
        catch (Exception) when (differences.Count > 0)
        {
            // Verify reports a mismatch with an exception type that is not public.
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
        return differences;
    }

    private IEnumerable<string> FilesEndingIn(string suffix) =>
        (Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
            .Where(path => path.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)).Order(StringComparer.Ordinal);

    [GeneratedRegex(@"^[a-z0-9-]{1,40}/[a-z0-9-]{1,40}\z")]
    private static partial Regex PlainLabel();
}
