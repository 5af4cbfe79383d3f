namespace Mms.Harness.Formats;

/// <summary>The names of fields in exported code, which are short and ASCII since Fortran allows no more.</summary>
internal static class FieldNames
{
    private const int Longest = 30;
    private const string Letters = "αβγδεζηθικλμνξοπρστυφχψωϵϑϕϱς";

    private static readonly string[] Spellings =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
        "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
        "epsilon", "theta", "phi", "rho", "sigma",
    ];

    /// <summary>The name with its Greek letters spelt out, unless another field would then share it.</summary>
    public static string Readable(string field, IReadOnlyList<string> all)
    {
        var spelt = Spelt(field);
        var isUnique = all.Count(other => Spelt(other).Equals(spelt, StringComparison.OrdinalIgnoreCase)) == 1;
        return IsPlain(spelt) && isUnique ? spelt : Unambiguous(field);
    }

    /// <summary>A name that every field has, and that programs may already call it by.</summary>
    public static string Unambiguous(string field) => IsPlain(field) ? field : $"f{Files.Digest(field)}";

    /// <summary>The name of a Greek letter, with a capital if it is one.</summary>
    public static string? Greek(char letter)
    {
        var index = Letters.IndexOf(char.ToLowerInvariant(letter == 'µ' ? 'μ' : letter));
        if (index < 0)
        {
            return null;
        }
        var name = Spellings[index];
        return char.IsUpper(letter) ? char.ToUpperInvariant(name[0]) + name[1..] : name;
    }

    private static string Spelt(string field) => string.Concat(field.Select(letter => Greek(letter) ?? $"{letter}"));

    private static bool IsPlain(string name) =>
        name.Length <= Longest && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
}
