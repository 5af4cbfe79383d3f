using Mms.Harness.Formats;

namespace Mms.Harness.Baselines;

/// <summary>
/// Reads a baseline file of any format: a header, then tables, each under its name and a line of columns.
/// </summary>
internal sealed class BaselineReader
{
    private const string Mend = "restore the baseline, or delete it and accept anew";

    private readonly Baseline baseline = new();
    private string section = "";
    private string[] columns = [];

    public static Baseline Read(string path) => Parse(Files.ReadText(path, Limits.StudyBytes), path);

    public static Baseline Parse(string text, string path)
    {
        var reader = new BaselineReader();
        foreach (var (index, line) in text.Split('\n').Select(Baseline.Plain).Index())
        {
            try
            {
                reader.Take(line);
            }
            catch (InputException fault)
            {
                throw new InputException($"{path}:{index + 1}: {fault.Message}");
            }
        }
        if (!reader.baseline.Header.ContainsKey("format") || reader.baseline.Levels.Count == 0)
        {
            throw new InputException(
                $"{path}: this is not a whole baseline: "
                + $"it needs a line 'format {Baseline.Format}' and a table [errors]; {Mend}");
        }
        return reader.baseline;
    }

    private static double Number(string text)
    {
        if (!Numbers.TryParse(text, out var value))
        {
            throw new InputException($"'{text.Shortened()}' is not a number");
        }
        return value;
    }

    private static void RequireKnown(string format)
    {
        if (!Enumerable.Range(1, Baseline.Format).Any(known => known.Show() == format))
        {
            throw new InputException(
                $"the baseline has format {format.Shortened()}, "
                + $"and this version of Mms reads formats up to {Baseline.Format}; a newer format needs a newer Mms");
        }
    }

    private void Take(string line)
    {
        if (line is "" or ['#', ..])
        {
            return;
        }
        if (line is ['[', .., ']'])
        {
            section = Names.Normal(line);
            columns = [];
        }
        else if (section.Length > 0 && columns.Length == 0)
        {
            columns = line.Split(' ');
        }
        else if (!TryAddRow(line.Split(' ')))
        {
            throw new InputException("this line repeats an earlier one; is a merge conflict left in the file?");
        }
    }

    private bool TryAddRow(string[] words)
    {
        var fillsTheColumns = words.Length == columns.Length && columns.Distinct().Count() == columns.Length;
        var hasFloor = columns is [_, _, var third, _] && Names.Normal(third) == "floor";
        return (section, words) switch
        {
            ("", [var key, .. var value]) => TryAddToHeader(Names.Normal(key), string.Join(' ', value)),
            ("[errors]", { Length: > 3 }) when fillsTheColumns => TryAddLevel(baseline.Levels, words),
            ("[floors]", { Length: > 1 }) when fillsTheColumns => TryAddLevel(baseline.Floors, words),
            ("[checks]", [var verdict, _, ..]) =>
                baseline.Checks.TryAdd(string.Join(' ', words[1..]), Names.Normal(verdict)),
            ("[constants]", [var cells, var value, var floor, _, ..]) when hasFloor =>
                TryAddConstant(words[3..], cells, new(Number(value), Number(floor))),
            ("[constants]", [var cells, var value, _, ..]) when !hasFloor =>
                TryAddConstant(words[2..], cells, new(Number(value), null)),
            _ => throw new InputException($"this line does not fit {section.Shortened()}; {Mend}"),
        };
    }

    private bool TryAddToHeader(string key, string value)
    {
        if (key == "format")
        {
            RequireKnown(value);
        }
        return baseline.Header.TryAdd(key, value);
    }

    private bool TryAddLevel(OrderedDictionary<string, OrderedDictionary<string, double>> table, string[] words)
    {
        var hasSteps = Names.Normal(columns[1]) == "steps";
        var name = LevelResult.NameOf((int)Number(words[0]), hasSteps ? (int)Number(words[1]) : null);
        var values = columns.Zip(words, (column, word) => KeyValuePair.Create(column, Number(word)));
        return table.TryAdd(name, new(values));
    }

    private bool TryAddConstant(string[] title, string cells, Baseline.Constant constant) =>
        baseline.Constants.TryAdd($"{string.Join(' ', title)} on {cells} cells", constant);
}
