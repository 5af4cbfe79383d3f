using ScottPlot.TickGenerators;

namespace Mms.Harness.Reports;

/// <summary>The range of a logarithmic axis, in powers of ten, and its ticks.</summary>
internal readonly record struct LogRange(double From, double To)
{
    private const double LeastPadding = 0.02;
    private const double DecadesForEvenTicks = 0.7;
    private const double DecadesForPlainLabels = 2.5;
    private const double DecadesForMinorTicks = 9;
    private const int MostLabelledDecades = 9;

    private double Decades => To - From;

    /// <summary>The range of the logarithms, with a share of it added at each end.</summary>
    public static LogRange Around(IEnumerable<double> logs, double margin)
    {
        var low = logs.DefaultIfEmpty().Min();
        var high = logs.DefaultIfEmpty().Max();
        var padding = Math.Max(margin * (high - low), LeastPadding);
        return new(low - padding, high + padding);
    }

    public NumericManual Ticks() => Decades < DecadesForEvenTicks ? EvenTicks() : DecadeTicks();

    private NumericManual EvenTicks()
    {
        var low = Math.Pow(10, From);
        var high = Math.Pow(10, To);
        var step = RoundedUp((high - low) / 6);
        var first = Math.Ceiling(low / step);
        var ticks = new NumericManual();
        for (var i = 0; i < 8; i++)
        {
            var value = step * (first + i);
            ticks.AddMajor(Math.Log10(value), value.Show("G4"));
        }
        return ticks;
    }

    private NumericManual DecadeTicks()
    {
        var lastMultiple = Decades < DecadesForMinorTicks ? 9 : 1;
        var ticks = new NumericManual();
        for (var power = (int)Math.Floor(From); power <= To; power++)
        {
            for (var multiple = 1; multiple <= lastMultiple; multiple++)
            {
                var isLabelled = IsLabelled(multiple, power);
                var label = isLabelled ? Label(multiple, power) : "";
                ticks.Add(new(power + Math.Log10(multiple), label, isLabelled));
            }
        }
        return ticks;
    }

    private bool IsLabelled(int multiple, int power) => multiple switch
    {
        1 => power % (int)Math.Ceiling(Decades / MostLabelledDecades) == 0,
        2 or 5 => Decades < DecadesForPlainLabels,
        _ => false,
    };

    private string Label(int multiple, int power) =>
        Decades < DecadesForPlainLabels ? (multiple * Math.Pow(10, power)).Show("G4") : "10" + Superscript(power);

    /// <summary>The next number that is 1, 2 or 5 times a power of ten.</summary>
    private static double RoundedUp(double value)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return new[] { 1, 2, 5, 10 }.Select(multiple => multiple * decade).First(round => round >= value);
    }

    private static string Superscript(int number) =>
        string.Concat(number.Show().Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
}
