using System.Runtime.CompilerServices;
using Mms.Harness.Formats;
using VerifyTests;

namespace Mms.Harness.Baselines;

/// <summary>Holds a text against a stored one with Verify, which calls the comparer only where they differ.</summary>
internal static class Snapshot
{
    /// <summary>Null if the texts are the same.</summary>
    public static Drift? Compare(string stored, string text, Func<string, Drift> compare)
    {
        try
        {
            return Verified(stored, text, compare);
        }
        catch (TypeInitializationException fault)
            when (fault.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            // Verify starts by clearing a temporary folder of a fixed name, which another user may own.
            return stored.ReplaceLineEndings("\n") == text ? null : compare(text);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Drift? Verified(string stored, string text, Func<string, Drift> compare)
    {
        Drift? drift = null;
        var settings = new VerifySettings();
        settings.DisableDiff();
        settings.DisableScrubbers();
        settings.DisableRequireUniquePrefix();
        settings.UseStringComparer((received, _, _) =>
        {
            drift = compare(received);
            return Task.FromResult(new CompareResult(drift.Changes.Count == 0));
        });

        // Verify works on a copy: it takes only UTF-8 with \n, and it does not write atomically.
        var scratch = Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}");
        Files.Write(Path.Combine(scratch, "run.verified.txt"), stored);
        try
        {
            using var verifier = new InnerVerifier(scratch, "run", settings);
            verifier.VerifyString(text).GetAwaiter().GetResult();
        }
        catch (Exception) when (drift is { Changes.Count: > 0 })
        {
            // Verify reports a mismatch with an exception type that is not public.
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
        return drift;
    }
}
