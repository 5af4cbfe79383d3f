namespace Mms.Tests;

/// <summary>Judges files that the test writes for each level, so that no program is run.</summary>
public abstract class StoredLevels : InFolder
{
    private protected static readonly int[] Counts = [4, 8, 16, 32];

    private protected RunResult Result => Runs()[0];

    private protected static string Row(params double?[] values) =>
        string.Join(',', values.Select(value => value?.Show("G17")));

    private protected void Store(string ending, Func<int, IEnumerable<string>> lines)
    {
        foreach (var n in Counts)
        {
            Here.Write($"{n}.{ending}", string.Join('\n', lines(n)) + "\n");
        }
    }

    /// <summary>The error is the constant times h to the power, on every level.</summary>
    private protected void AssertErrors(string subject, double constant, int power) => Assert.That(
        Result.Levels.Select(level => level.Errors[subject] / Math.Pow(level.H, power)),
        Is.EqualTo(Counts.Select(_ => constant)).Within(1e-8));
}
