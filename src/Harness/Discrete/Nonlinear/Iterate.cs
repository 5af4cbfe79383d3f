namespace Mms.Harness;

/// <summary>
/// The grid function at which a nonlinear scheme's residual or Jacobian is taken. It has every entry of the space, the
/// boundary data too, and the entries that a row reads are its stencil.
/// </summary>
public sealed class Iterate
{
    private readonly double[] values;
    private readonly bool[] isFetched;
    private readonly Func<int, double> exact;
    private readonly int count;

    internal Iterate(Space space, Func<int, double> exact)
    {
        this.exact = exact;
        count = space.Count;
        values = Vectors.Of(space.Total, i => i < count ? exact(i) : 0);
        isFetched = new bool[space.Total - count];
    }

    internal Span<double> Unknowns => values.AsSpan(0, count);

    /// <summary>Where it is set, it collects the entries that are read.</summary>
    internal HashSet<int>? Reads { get; set; }

    /// <summary>The value at an entry.</summary>
    public double this[int entry]
    {
        get
        {
            if ((uint)entry >= (uint)values.Length)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(entry), $"entry {entry} is not among the {values.Length} of the space");
            }
            // Only the boundary values that some row reads are evaluated: elsewhere the solution may be undefined.
            if (entry >= count && !isFetched[entry - count])
            {
                values[entry] = exact(entry);
                isFetched[entry - count] = true;
            }
            Reads?.Add(entry);
            return values[entry];
        }
    }

    /// <summary>Changes an entry that has been read.</summary>
    internal void Set(int entry, double value) => values[entry] = value;
}
