namespace Mms.Harness.Producing;

/// <summary>A field at one point, beside the exact one, with the volume that the point stands for.</summary>
internal readonly record struct Sample(Point Point, double Weight, double Value, double Exact)
{
    /// <summary>How far rounding may have moved the value, where the scheme's matrix tells.</summary>
    public double Rounding { get; init; }

    /// <summary>|grad y − grad u|, where the gradient is known.</summary>
    public double SlopeError { get; init; }

    public double SlopeRounding { get; init; }
}

/// <summary>Takes samples as they come, so that a large mesh's quadrature points are never stored.</summary>
internal interface ISampleSink
{
    void Add(in Sample sample);
}

/// <summary>One field of a solved level.</summary>
/// <param name="Count">The number of its unknowns.</param>
/// <param name="Values">Gives every sample to a sink, as often as it is called.</param>
internal sealed record FieldSamples(int Count, Action<ISampleSink> Values)
{
    /// <summary>Set where l2 and h1 are integrals, taken at other points than the values are.</summary>
    public Action<ISampleSink>? Integrands { get; init; }

    /// <summary>Set where there is no matrix to tell the rounding of each sample.</summary>
    public IRoundOff? RoundOff { get; init; }

    /// <summary>Cells from all over the grid, which show how fine it is in each place.</summary>
    public IReadOnlyList<Cell> Cells { get; init; } = [];
}
