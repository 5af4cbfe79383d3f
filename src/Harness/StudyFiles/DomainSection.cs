using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[domain]</c>.</summary>
internal sealed class DomainSection
{
    private readonly TomlValue root;
    private readonly TomlValue? table;

    public DomainSection(TomlValue root, Scope parameters)
    {
        this.root = root;
        table = root.Find("domain");
        Scope = parameters.Copy(parameters.Dimension);
        if (table?.Find("box") is { } box)
        {
            var ranges = Ranges(box).ConvertAll(Pair);
            Box = box.Blame(() => new Box([.. ranges]));
        }
        if (table?.Find("time") is { } time)
        {
            var (start, end) = Pair(time);
            Time = start < end ? (start, end) : throw time.Fault("the end must come after the start");
        }
    }

    /// <summary>The parameters and the coordinates. A domain does not move in time.</summary>
    public Scope Scope { get; }

    public Box? Box { get; }

    public (double Start, double End)? Time { get; }

    public TomlValue? Inside => table?.Find("inside");

    public TomlValue? Polygon => table?.Find("polygon");

    /// <summary>With a time and no space, the equations are ordinary ones.</summary>
    public bool IsOrdinary => Time is not null && Box is null && Polygon is null && Inside is null;

    public Box NeededBox =>
        Box
            ?? throw (table ?? root)
                .Fault("'box' is missing; write, for example, [domain] with box = [[0, 1], [0, 1]]");

    /// <summary>A box's pairs. In 1D the outer brackets may be left out.</summary>
    public static List<TomlValue> Ranges(TomlValue box) => box.Items() switch
    {
        [{ IsList: false }, { IsList: false }] => [box],
        { Count: >= 1 and <= 3 } ranges when ranges.TrueForAll(range => range.IsList) => ranges,
        _ => throw box.Fault("one to three pairs are needed here, as in [[0, 1], [0, 1]]"),
    };

    public Point[] Corners(TomlValue polygon)
    {
        Point[] corners = [.. polygon.Items().Select(Pair).Select(pair => new Point(pair.First, pair.Second))];
        return Scope.Dimension == 2 ? corners : throw polygon.Fault("a polygon needs a 2D box, or none");
    }

    /// <summary>The domain that an outside solver must cover, unless it is given meshes.</summary>
    public Domain ForSolver()
    {
        if (Polygon is { } polygon)
        {
            return polygon.Blame(() => OutlinedDomain.Of(Corners(polygon), Box));
        }
        return Inside is { } inside
            ? new FormulaDomain(NeededBox, inside.Scalar(Scope))
            : new BoxDomain(IsOrdinary ? Box.Unit(Scope.Dimension) : NeededBox);
    }

    private (double First, double Second) Pair(TomlValue pair)
    {
        var items = pair.Items(2);
        return (items[0].Constant(Scope), items[1].Constant(Scope));
    }
}
