using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>An XDMF file of version 2 or 3: its grids and their collections.</summary>
internal sealed class XdmfFile(XdmfLinks links, XdmfData data, FieldReading reading)
{
    public static IReadOnlyList<FieldMesh> Read(string path)
    {
        var reading = new FieldReading();
        var links = new XdmfLinks(reading);
        var file = new XdmfFile(links, new XdmfData(links, reading), reading);
        return reading.Within(path, () => MeshParts.Gather(file.Parts(links.Root(path)), reading));
    }

    private static bool IsTemporal(XElement grid) => grid.Word("CollectionType") == "TEMPORAL";

    private List<FieldMesh> Parts(XElement root)
    {
        if (root.Name != "Xdmf")
        {
            throw new InputException($"this is not XDMF: its root is <{root.Name.LocalName.Shortened()}>");
        }
        var grids = links.Children(root, "Domain").SelectMany(domain => links.Children(domain, "Grid"));
        return [.. grids.SelectMany(grid => Meshes(grid, null))];
    }

    private List<FieldMesh> Meshes(XElement grid, double? outerTime) => links.Within(grid, () =>
    {
        var time = OwnTime(grid) ?? outerTime;
        switch (grid.Word("GridType") ?? "UNIFORM")
        {
            case "UNIFORM":
                return MeshJoin.Of([new XdmfGrid(grid, links, data, reading).Read().ToMesh() with { Time = time }]);
            case "COLLECTION" when IsTemporal(grid):
                return LastOfSeries(grid, time);
            case "COLLECTION" or "TREE":
                return [.. links.Children(grid, "Grid").SelectMany(part => Meshes(part, time))];
            default:
                throw new InputException($"a grid of the type '{grid.Required("GridType").Shortened()}' is not read");
        }
    });

    private List<FieldMesh> LastOfSeries(XElement series, double? outerTime)
    {
        var steps = links.Children(series, "Grid");
        var times = ListedTimes(series, steps.Count) ?? steps.ConvertAll(TimeOf);
        if (times.Max() is not { } last)
        {
            return steps.Count == 0 ? [] : Meshes(steps[^1], outerTime);
        }
        return [.. steps.Where((_, step) => times[step] == last).SelectMany(step => Meshes(step, last))];
    }

    // A spatial collection may leave the time to its parts.
    private double? TimeOf(XElement grid) =>
        OwnTime(grid) ?? links.Within(grid, () => links.Children(grid, "Grid").Max(TimeOf));

    private double? OwnTime(XElement grid)
    {
        var time = TimeElement(grid);
        if (time is null || TypeOf(time) != "SINGLE")
        {
            return null;
        }
        return time.Optional("Value") is null ? data.Of(time).Array.AsTime() : time.NumbersOf("Value", 1).AsTime();
    }

    // Looking at the grid itself first spares following the references of every step.
    private XElement? TimeElement(XElement grid) =>
        grid.Element("Time") ?? links.Children(grid, "Time").FirstOrDefault();

    private static string TypeOf(XElement time) => time.Word("TimeType") ?? time.Word("Type") ?? "SINGLE";

    private List<double?>? ListedTimes(XElement series, int steps)
    {
        var time = TimeElement(series);
        if (time is null || TypeOf(time) is not ("LIST" or "HYPERSLAB"))
        {
            return null;
        }
        var values = data.Of(time).Array.Values;
        var times = (TypeOf(time), values) switch
        {
            ("HYPERSLAB", [var start, var stride, _]) => Enumerable.Range(0, steps).Select(i => start + i * stride),
            ("LIST", _) when values.Length >= steps => values.Take(steps),
            _ => throw new InputException($"<Time> does not give a time to each of {steps} grids"),
        };
        return [.. times.Select(value => (double?)new FieldArray(1, [value]).AsTime())];
    }
}
