using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Running;
using Mms.Schemes;

namespace Mms.Cli;

/// <summary>The options that several commands share, and how their values are read.</summary>
internal static class Options
{
    public const string DefaultBaselines = "baselines";

    public static Argument<string[]> Studies(string name) => new(name)
    {
        Description = "Study files, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RefuseOptions },
    };

    public static Option<bool> Json() => new("--json") { Description = "Print JSON." };

    public static Option<string> Out() => new("--out")
    {
        Description = "The folder for the report.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "mms-report",
    };

    public static Option<string[]> Plugin() => new("--plugin")
    {
        Description = "An assembly with schemes of your own. Its code is run.",
        HelpName = "X.dll",
    };

    public static Option<int?> Jobs() => new("--jobs")
    {
        Description = "How many runs at once, as memory allows [default: one for each core].",
        HelpName = "N",
    };

    public static Option<string> Checks(string description, bool required = false) => new("--checks")
    {
        Description = description,
        HelpName = "a,b",
        Required = required,
    };

    /// <summary>The built-in schemes, and those of the user's assemblies.</summary>
    public static SchemeCatalog Catalog(this ParseResult parsed, Option<string[]> plugin)
    {
        var paths = parsed.GetValue(plugin) ?? [];
        return paths.Aggregate(BuiltInSchemes.Catalog(), PluginAssembly.AddTo);
    }

    public static Batch Batch(this ParseResult parsed, Option<int?> jobs)
    {
        var count = parsed.GetValue(jobs) ?? Environment.ProcessorCount;
        if (count < 1)
        {
            throw new InputException("--jobs must be 1 or more");
        }
        return new(count);
    }

    public static double? Positive(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is null ? null : parsed.RequiredPositive(option);

    /// <summary>A comma is a decimal mark here too.</summary>
    public static double RequiredPositive(this ParseResult parsed, Option<string> option)
    {
        var text = parsed.GetRequiredValue(option);
        if (Numbers.TryParse(text, out var value) && value > 0 && double.IsFinite(value))
        {
            return value;
        }
        throw new InputException($"{option.Name} needs a positive number, not '{text.Shortened()}'");
    }

    public static List<string> List(string text) =>
        [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

    public static List<string> CheckList(string text, IEnumerable<string> known)
    {
        var names = List(text);
        if (names.Count == 0)
        {
            throw new InputException("--checks names no check");
        }
        return [.. names.Select(name => Names.Choose("check", name, known)).Distinct()];
    }

    // A mistyped option would be taken for a path, and be found wanting only after the other studies had run.
    private static void RefuseOptions(System.CommandLine.Parsing.ArgumentResult paths)
    {
        foreach (var word in paths.Tokens.Select(token => token.Value))
        {
            if (word.StartsWith('-') && !Path.Exists(word))
            {
                paths.AddError($"Unrecognized option '{word.Shortened()}'.");
            }
        }
    }
}
