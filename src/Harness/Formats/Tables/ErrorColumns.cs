using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>
/// Tells errors from a table's other columns. A name alone leaves no column out: its values must agree.
/// </summary>
internal static partial class ErrorColumns
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // Orders and ratios lie above this, and do not fall steadily by so much.
    private const double LeastOrder = 0.02;
    private const double SteadyFall = 3;

    /// <summary>
    /// The rows run from coarse to fine. A column of malformed numbers is taken, and so is refused later.
    /// </summary>
    public static bool HoldsErrors(Table table, int column)
    {
        var name = Table.BareName(table.Columns[column]);
        var cells = table.Rows.ConvertAll(row => row.Cells[column]);
        var values = cells.ConvertAll(cell => Numbers.TryParse(cell, out var value) ? value : double.NaN);
        var isText = !cells.Exists(cell =>
            Numbers.TryParse(cell, out _) || (StartsAsNumber().IsMatch(cell) && !Label().IsMatch(cell)));
        var isCount = CountName().IsMatch(name)
            && values.TrueForAll(value => double.IsInteger(value) || double.IsNaN(value));
        var isOrder = Table.IsOrderColumn(table.Columns[column]) && !FallsLikeAnError(values);
        var isTolerance = ToleranceName().IsMatch(name) && values.TrueForAll(IsChosen);
        return !(isText || isCount || isOrder || isTolerance
            || OtherName().IsMatch(name) || StepName().IsMatch(name));
    }

    // People choose numbers of a digit or two, or steps of a quarter or a half in the exponent.
    private static bool IsChosen(double value) => value > 0
        && (Numbers.Digits(value.Show("G6")) <= 2 || Math.Abs(Math.IEEERemainder(4 * Math.Log10(value), 1)) < 0.01);

    private static bool FallsLikeAnError(List<double> values)
    {
        var falls = values.Zip(values.Skip(1)).All(pair => pair.Second < pair.First)
            && values[0] > SteadyFall * values[^1];
        return values.TrueForAll(value => value > 0) && (values.Max() < LeastOrder || (falls && values[0] < 1));
    }

    [GeneratedRegex(@"^([-+−]?[.,]?[0-9]|\*\*|#[A-Z])")]
    private static partial Regex StartsAsNumber();

    // 8x8, 1/8, a date or a time.
    [GeneratedRegex(@"^[0-9]+( ?[x×] ?[0-9]+)+$|^1/[0-9]+$|"
        + @"^[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{2,4}\b|^[0-9]+:[0-9]{2}")]
    private static partial Regex Label();

    [GeneratedRegex(@"^(|#|unnamed: 0|i|id|index|run|case|n[xyztp]?|m|p|k|degree|level|"
        + @"cycle|ref(inements?)?|grid|mesh|nnz|threads|procs|ranks|"
        + @"(n|num|#)?[ _]?(cells?|steps?|dofs?|nodes|points|elem(ent)?s?|unknowns|vertices|triangles)|"
        + @"(\w+[ _-])?it(er(ation)?)?s?)$", AnyCase)]
    private static partial Regex CountName();

    [GeneratedRegex(@"^(((cpu|wall|run|solve|elapsed)[ _-]?)?time|cpu|seconds|memory|grid|mesh)$|floor$", AnyCase)]
    private static partial Regex OtherName();

    [GeneratedRegex(@"^((r|a|rel|abs)[ _-]?)?tol(erance)?$", AnyCase)]
    private static partial Regex ToleranceName();

    // A capital H may be a field.
    [GeneratedRegex(@"^(h(\^2|_?max|_?min|[xyz])?|[dD][xyztXYZT]|Δ[xyzt]|tau|τ)$")]
    private static partial Regex StepName();
}
