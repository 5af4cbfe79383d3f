using Mms.Harness.Measuring;
using Mms.Harness.Producing;

namespace Mms.Harness.Checks;

/// <summary>The samples of a solver that has no space of its own, as grid functions, one field after another.</summary>
internal sealed class ListedSamples : ISampleSink
{
    private readonly List<Sample> samples = [];

    public ListedSamples(ErrorMeter meter)
    {
        List<int> fields = [];
        foreach (var (index, field) in meter.Samples.Index())
        {
            field.Values(this);
            fields.AddRange(Enumerable.Repeat(index, samples.Count - fields.Count));
        }
        var points = samples.Select(sample => sample.Point);
        var weights = samples.Select(sample => sample.Weight);
        Space = new(meter.Level.Problem.Dimension, [.. points], [.. weights])
        {
            Fields = meter.Samples.Count,
            FieldOfEntry = [.. fields],
        };
        Values = [.. samples.Select(sample => sample.Value)];
        Exact = [.. samples.Select(sample => sample.Exact)];
        var floors = meter.Samples.Select(field => field.RoundOff?.Floor ?? 0).ToList();
        Disturbed = Vectors.Of(Values.Length, i => Values[i] + floors[fields[i]] * (1 + Noise.Signed(i)));
    }

    public Space Space { get; }

    public double[] Values { get; }

    public double[] Exact { get; }

    /// <summary>The values as other rounding might have left them.</summary>
    public double[] Disturbed { get; }

    public void Add(in Sample sample) => samples.Add(sample);
}
