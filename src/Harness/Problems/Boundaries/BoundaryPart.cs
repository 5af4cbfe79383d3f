namespace Mms.Harness.Problems;

internal enum BoundaryKind { Dirichlet, Neumann, Robin, Periodic }

/// <summary>One <c>[[boundary]]</c>: some sides, some tags or a region, and the condition there.</summary>
internal sealed record BoundaryPart(string Origin)
{
    public BoundaryKind Kind { get; init; }

    public IReadOnlyList<BoxSide> Sides { get; init; } = [];

    public IReadOnlyList<string> Tags { get; init; } = [];

    public Formula? Region { get; init; }

    public Formula? Alpha { get; init; }

    public bool IsFlux => Kind is BoundaryKind.Neumann or BoundaryKind.Robin;

    /// <summary>The part as the user named it: "xmin, xmax", "tag inlet" or "x &lt; 0.5".</summary>
    public string Place => Region?.Text ?? (Tags.Count > 0 ? $"tag {Tags.Listed()}" : Sides.Listed());

    public string Condition => Alpha is null ? Formats.Names.Of(Kind) : $"robin, alpha = {Alpha.Text}";

    public bool Has(BoundaryPatch patch, Box box) =>
        Sides.Any(side => side.Has(patch, box)) || Tags.Any(patch.Tags.Contains) || Region?.Unchecked(patch.Centre) > 0;

    public InputException Fault(string what) => new($"{Origin}: {what}");
}
