using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>Picks the rows of the final time from a table that has a column of times.</summary>
internal static class FinalTime
{
    // Rounding must never excuse a step too many or too few.
    private const double MostOfAStep = 0.25;
    private const int StepsAssumed = 1000;
    private const int TrustedDigits = 3;

    public static Table Rows(
        Table table, int column, (double Start, double End) span, int? steps, List<string> warnings)
    {
        var times = table.Values(column, double.IsFinite, "finite");
        var nearest = Vectors.ArgMax(times.Length, row => -Math.Abs(times[row] - span.End));
        var count = steps ?? StepsAssumed;
        var slack = MostOfAStep * (span.End - span.Start) / count;
        var size = Math.Max(Math.Abs(span.Start), Math.Abs(span.End));
        // Time may have been summed in single precision.
        var summing = Math.Min((count + 1) * ColumnPrecision.SingleUnit * size, slack);
        var digits = Numbers.Digits(table.Rows[nearest].Cells[column]);
        var printing = ColumnPrecision.PlaceOf(times[nearest], digits) / 2;
        var tolerance = summing + (digits < TrustedDigits ? Math.Min(printing, slack) : printing);
        var last = times.Max();
        if (Math.Abs(times[nearest] - span.End) > tolerance)
        {
            throw new SolveException($"the solver's output ends at t = {last.Show("G12")}, "
                + $"and holds no values at the final time, {span.End.Show("G12")}");
        }
        if (last > span.End + tolerance)
        {
            warnings.Add(
                "The solver's output goes on past the final time. Only the rows of the final time are judged.");
        }
        bool IsFinal(int row) => Math.Abs(times[row] - times[nearest]) <= summing;
        return table with { Rows = [.. table.Rows.Where((_, row) => IsFinal(row))] };
    }

    /// <summary>For a file that states one time, which it may have printed with as few as six digits.</summary>
    public static void Require(double time, (double Start, double End) span, int? steps)
    {
        var slack = MostOfAStep * (span.End - span.Start) / (steps ?? StepsAssumed);
        var rounding = Math.Max(
            ColumnPrecision.PlaceOf(span.End, 6), (steps ?? 0) * ColumnPrecision.SingleUnit * Math.Abs(span.End));
        if (!(Math.Abs(time - span.End) <= Math.Min(slack, rounding + 1e-9 * (span.End - span.Start))))
        {
            throw new SolveException($"the solver's output ends at t = {time.Show("G12")}, "
                + $"and not at the final time, {span.End.Show("G12")}");
        }
    }

    /// <summary>Whether a column called T holds times, and not a temperature.</summary>
    public static bool HoldsTimes(Table table, int column)
    {
        if (table.Columns[column] is not (['T'] or ['T', ' ' or '[' or '(', ..]))
        {
            return true;
        }
        var rowsAtEach = table.Rows.CountBy(row => row.Cells[column]).Select(time => time.Value).Distinct();
        return rowsAtEach.ToList() is [> 2];
    }
}
