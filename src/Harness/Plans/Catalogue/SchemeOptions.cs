using Mms.Harness.Checks;
using Mms.Harness.Formats;

namespace Mms.Harness;

/// <summary>
/// The keys of a <c>[[scheme]]</c> table. A scheme asks for those that it knows; any other is an error.
/// </summary>
public sealed class SchemeOptions
{
    private readonly TomlValue? table;

    internal SchemeOptions(TomlValue? table) => this.table = table;

    /// <summary>Each option that was asked for, with its default.</summary>
    internal SortedDictionary<string, string> Known { get; } = new(StringComparer.Ordinal);

    /// <summary>Each option that the study sets, with its value.</summary>
    internal SortedDictionary<string, string> Given { get; } = new(StringComparer.Ordinal);

    /// <summary>A number.</summary>
    public double Number(string name, double fallback) =>
        Read(name, fallback, value => value.Number(), number => number.Show("R"));

    /// <summary>A whole number, or null if the study does not set it.</summary>
    public int? Integer(string name) =>
        Read<int?>(name, null, value => value.Integer(), number => number?.Show() ?? "unset");

    /// <summary>A list of whole numbers, as long as the default.</summary>
    public int[] Integers(string name, params int[] fallback) =>
        Read(name, fallback, value => [.. value.Items(fallback.Length).Select(item => item.Integer())],
            list => Bracketed(list.Select(Wording.Show)));

    /// <summary>One list as long as the default, or several such lists, as for one on each axis.</summary>
    public int[][] IntegerLists(string name, params int[] fallback)
    {
        int[] List(TomlValue value) => [.. value.Items(fallback.Length).Select(item => item.Integer())];
        int[][] Lists(TomlValue value) =>
            value.Items() is [{ IsList: true }, ..] lists ? [.. lists.Select(List)] : [List(value)];
        static string Shown(int[][] lists) => lists is [var only]
            ? Bracketed(only.Select(Wording.Show))
            : Bracketed(lists.Select(list => Shown([list])));

        return Read(name, [fallback], Lists, Shown);
    }

    /// <summary>A function of one variable, written as a formula in it.</summary>
    public OptionFunction Function(string name, string variable, string fallback)
    {
        var scope = new Scope(0);
        scope.Define(variable, Expr.Variable(0));
        (string Text, Expr Expr) Parsed(TomlValue value) =>
            (value.FormulaText(), value.With(value.Tensor(scope), tensor => tensor.Scalar));
        var formula = Read(name, (Text: fallback, Expr: scope.Scalar(fallback)), Parsed, given => given.Text);
        return new(formula.Expr, table?.Find(name)?.Origin ?? name, variable);
    }

    /// <summary>A member of an enumeration, written in lower case with hyphens.</summary>
    public T Choice<T>(string name, T fallback) where T : struct, Enum =>
        Read(name, fallback, value => value.Choice<T>(name), Names.Of);

    /// <summary>
    /// The tableau in the keys <c>a</c> and <c>b</c>, which a study must set. With no study, as when a catalog asks for
    /// a stepper's name, it is Euler's.
    /// </summary>
    public ButcherTableau Tableau()
    {
        Known["a"] = "required";
        Known["b"] = "required";
        if (table is null)
        {
            return new([["0"]], ["1"]);
        }
        static Ball[] Row(TomlValue row) =>
            [.. row.Items().Select(entry => entry.With(entry.FormulaText(), TableauEntry.Read))];
        static string Shown(TomlValue value) => value.IsList
            ? Bracketed(value.Items().Select(Shown))
            : value.FormulaText().Replace(" ", "", StringComparison.Ordinal);

        var a = table.Need("a", "a = [[0, 0], [\"2/3\", 0]]");
        var b = table.Need("b", "b = [\"1/4\", \"3/4\"]");
        var tableau = a.With(a.Items(), rows => new ButcherTableau([.. rows.Select(Row)], Row(b)));
        Given["a"] = Shown(a);
        Given["b"] = Shown(b);
        return tableau;
    }

    private static string Bracketed(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    private T Read<T>(string name, T fallback, Func<TomlValue, T> read, Func<T, string> show)
    {
        Known[name] = show(fallback);
        if (table?.Find(name) is not { } value)
        {
            return fallback;
        }
        var result = read(value);
        Given[name] = show(result);
        return result;
    }
}
