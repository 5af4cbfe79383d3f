using System.Text.Json;

namespace Mms.Harness.Formats;

/// <summary>How names are spelled in files and on the command line: lower case, with hyphens.</summary>
internal static class Names
{
    public static string Of<T>(T value) where T : struct, Enum =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Normal(string name) => name.Trim().ToLowerInvariant().Replace('_', '-');

    /// <summary>The choice that a name means, whatever its case.</summary>
    public static string Choose(string kind, string name, IEnumerable<string> choices) =>
        choices.FirstOrDefault(choice => choice == name)
        ?? choices.FirstOrDefault(choice => Normal(choice) == Normal(name))
        ?? throw new InputException(Wording.Unknown(kind, name, choices));

    public static T Parse<T>(string kind, string name) where T : struct, Enum
    {
        var values = Enum.GetValues<T>().ToDictionary(Of);
        return values[Choose(kind, name, values.Keys)];
    }
}
