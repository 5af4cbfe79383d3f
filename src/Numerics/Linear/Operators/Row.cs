namespace Mms.Numerics;

/// <summary>The row of an operator that is being written. Coefficients of the same entry add up.</summary>
public sealed class Row
{
    private readonly Space space;
    private double source;

    internal Row(Space space, int columns)
    {
        this.space = space;
        Builder = new(space.Count, columns);
    }

    /// <summary>The right-hand side of this row's equation.</summary>
    public double Source
    {
        get => source;
        set
        {
            source = value;
            SourceScale += Math.Abs(value);
        }
    }

    /// <summary>The sum of the partial sums of the source, which bounds its rounding error.</summary>
    internal double SourceScale { get; private set; }

    internal SparseBuilder Builder { get; }

    internal FluxLedger? Ledger { get; private set; }

    /// <summary>Adds <c>coefficient · y[entry]</c>.</summary>
    public void Add(int entry, double coefficient) => Builder.Add(entry, coefficient);

    /// <summary>
    /// Adds the outflow <c>conductance · (y − y_neighbour)</c> through the link's face, per unit of the node's volume.
    /// </summary>
    public void Flux(in Link link, double conductance) => Flux(link, conductance, -conductance);

    /// <summary>
    /// Adds the outflow <c>own · y + neighbour · y_neighbour</c> through the link's face, per unit of the node's
    /// volume.
    /// </summary>
    public void Flux(in Link link, double own, double neighbour)
    {
        var share = link.Face / space.WeightOf(Builder.Row);
        Builder.Add(Builder.Row, own * share);
        Builder.Add(link.To, neighbour * share);
        Ledger ??= new(space.Count);
        Ledger.Enter(Builder.Row, link.To, own * link.Face, neighbour * link.Face);
    }

    /// <summary>
    /// Adds the outflow <c>α y − g</c> through a Neumann or Robin face, per unit of the node's volume.
    /// </summary>
    public void Flux(in BoundaryFace face, double alpha) => Flux(face, alpha, -1);

    /// <summary>Adds the outflow <c>own · y + datum · g</c> through the face, per unit of the node's volume.</summary>
    public void Flux(in BoundaryFace face, double own, double datum)
    {
        var share = face.Area / space.WeightOf(Builder.Row);
        Builder.Add(Builder.Row, own * share);
        Builder.Add(face.To, datum * share);
        Ledger ??= new(space.Count);
        Ledger.EnterSide(Builder.Row, own * face.Area);
    }

    internal void End()
    {
        Builder.EndRow();
        source = 0;
        SourceScale = 0;
    }
}
