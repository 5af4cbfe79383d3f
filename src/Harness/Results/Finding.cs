using System.Text.Json.Serialization;

namespace Mms.Harness.Results;

/// <summary>What one level says about one claim.</summary>
internal sealed record Finding(
    [property: JsonPropertyOrder(1)] Verdict Verdict,
    [property: JsonPropertyOrder(2)] string Message)
{
    public int? Cells { get; init; }

    public int? Steps { get; init; }

    /// <summary>The level, as in a list: its cells, or its cells and its steps as 8/20.</summary>
    [JsonIgnore]
    public string Counts => Steps is null ? $"{Cells}" : $"{Cells}/{Steps}";

    [JsonIgnore]
    public string Where => LevelResult.NameOf(Cells ?? 0, Steps);

    public double? H { get; init; }

    public double? Measured { get; init; }

    public double? Limit { get; init; }

    /// <summary>How far rounding can move the measured value.</summary>
    public double? Floor { get; init; }

    /// <summary>Set when the level was too large to examine, or to resolve.</summary>
    public bool? Skipped { get; init; }

    /// <summary>The rows that the scheme set aside, in words.</summary>
    public string? SetAside { get; init; }

    [JsonIgnore]
    public Witness? Witness { get; init; }

    /// <summary>The nodes whose rows break the signs of a monotone scheme.</summary>
    [JsonIgnore]
    public IReadOnlyList<Point> Marks { get; init; } = [];

    /// <summary>The root mean square, where <see cref="Measured"/> is a maximum.</summary>
    [JsonIgnore]
    public double? Mean { get; init; }

    /// <summary>Whether a maximum depends on how the level happens to cut a curved boundary.</summary>
    [JsonIgnore]
    public bool IsRagged { get; init; }

    /// <summary>Whether the level lacks the view that the claim needs.</summary>
    [JsonIgnore]
    public bool IsUntested { get; init; }

    /// <summary>Whether a sharp constant was taken within a budget of work, and not bracketed in full.</summary>
    [JsonIgnore]
    public bool IsLarge { get; init; }
}

/// <summary>The nodes that refute a claim, and the value that they give.</summary>
internal sealed record Witness(double Value, IReadOnlyList<Site> Nodes)
{
    public static Witness At(double value, params (string Role, Space Space, int Entry)[] nodes) =>
        new(value, [.. nodes.Select(node => SiteOf(node.Role, node.Space, node.Entry))]);

    public static Witness At(double value, Point point, int dimension) =>
        new(value, [new("witness", Index: null, Coordinates(point, dimension))]);

    private static Site SiteOf(string role, Space space, int entry) =>
        new(role, space.NumberOf(entry), Coordinates(space.PointOf(entry), space.Dimension));

    private static double[] Coordinates(Point point, int dimension) => Vectors.Of(dimension, axis => point[axis]);
}

/// <summary>A place in a witness. One that a user's own check names has no index.</summary>
internal sealed record Site(string Role, int? Index, IReadOnlyList<double> At);
