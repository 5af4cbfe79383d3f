using Tomlyn.Syntax;

namespace Mms.Harness.Formats;

/// <summary>
/// A value in a study file that knows its key and its place, so that every complaint about it can give them.
/// </summary>
internal sealed class TomlValue(object content, string key, string file, TextPosition position)
{
    public object Content => content;

    public string Key => key;

    /// <summary>Where the key stands, when that is not where the value does.</summary>
    public TextPosition? KeyPosition { get; set; }

    /// <summary>
    /// How far a string's text starts after its opening quote, if each character stands as it is in the file.
    /// </summary>
    public int? TextOffset { get; init; }

    public string Origin => $"{Place(position)}: {key}".TrimEnd(':', ' ');

    public bool IsList => content is List<TomlValue>;

    public bool IsTable => content is OrderedDictionary<string, TomlValue>;

    public OrderedDictionary<string, TomlValue> Table =>
        content as OrderedDictionary<string, TomlValue> ?? throw Fault("a table is needed here");

    public InputException Fault(string message) => new($"{Origin}: {message}");

    public TomlValue? Find(string name) => Table.Where(entry => IsSameName(entry.Key, name)).ToList() switch
    {
        [] => null,
        [var only] => only.Value,
        var several => throw several[1].Value.Fault($"'{name}' is given twice"),
    };

    public TomlValue Need(string name, string example) =>
        Find(name) ?? throw Fault($"'{name}' is missing; write, for example, {example}");

    public void Allow(params IReadOnlyCollection<string> names)
    {
        foreach (var (name, value) in Table)
        {
            if (!names.Any(known => IsSameName(known, name)))
            {
                var place = Place(value.KeyPosition ?? position);
                var owner = key.Length > 0 ? $"{key}: " : "";
                throw new InputException($"{place}: {owner}{Wording.Unknown("key", name, names)}");
            }
        }
    }

    /// <summary>Refuses keys that are known and would have no effect.</summary>
    public void Forbid(string reason, params IEnumerable<string> names)
    {
        if (names.Select(Find).FirstOrDefault(value => value is not null) is { } idle)
        {
            throw idle.Fault($"this has no effect {reason}");
        }
    }

    /// <summary>A list's items. A lone value stands for a list of one.</summary>
    public List<TomlValue> Items(int? count = null)
    {
        var items = content as List<TomlValue> ?? [this];
        return count is null || items.Count == count ? items : throw Fault($"a list of {count} is needed here");
    }

    public string Text() => content as string ?? throw Fault("text in quotes is needed here");

    public double Number() => content switch
    {
        long whole => whole,
        double number when double.IsFinite(number) => number,
        string => Constant(new(0)),
        _ => throw Fault("a finite number is needed here"),
    };

    public int Integer()
    {
        if (content is not (long or double) || !double.IsInteger(Number()))
        {
            throw Fault("a whole number is needed here");
        }
        var number = Number();
        if (Math.Abs(number) > int.MaxValue)
        {
            throw Fault($"{number.Show()} is past the limit of {int.MaxValue}");
        }
        return (int)number;
    }

    public T Choice<T>(string kind) where T : struct, Enum => With(Text(), text => Names.Parse<T>(kind, text));

    public string Choice(string kind, IEnumerable<string> choices) =>
        With(Text(), text => Names.Choose(kind, text, choices));

    /// <summary>Gives this value's place to a complaint from code that does not know it.</summary>
    public TResult With<T, TResult>(T argument, Func<T, TResult> use)
    {
        try
        {
            return use(argument);
        }
        catch (FormulaException fault) when (content is string text)
        {
            throw new InputException($"{Place(PositionInText(fault.Position))}: {key}: {fault.Pointing(text)}");
        }
        catch (InputException fault) when (!fault.Message.StartsWith(file + ":", StringComparison.Ordinal))
        {
            throw Fault(fault.Message);
        }
    }

    public string FormulaText() => content switch
    {
        string text => text,
        long or double => Number().Show("R"),
        _ => throw Fault("a formula in quotes, or a number, is needed here"),
    };

    public Syntax Syntax() => With(FormulaText(), FormulaParser.Parse);

    public Tensor Tensor(Scope scope) => With(Syntax(), scope.Bind);

    public double Constant(Scope scope)
    {
        if (IsList && Items() is [var only])
        {
            return only.Constant(scope);
        }
        if (IsList || Tensor(scope).Components.ToList() is not [var scalar])
        {
            throw Fault("one scalar formula is needed here");
        }
        if (!scalar.IsConstant || !double.IsFinite(scalar.Value))
        {
            throw Fault("a finite constant is needed here");
        }
        return scalar.Value;
    }

    private static bool IsSameName(string one, string other) => Names.Normal(one) == Names.Normal(other);

    private TextPosition PositionInText(int index) =>
        TextOffset is { } offset ? new(0, position.Line, position.Column + offset + index) : position;

    private string Place(TextPosition at) => $"{file}:{at.Line + 1}:{at.Column + 1}";
}
