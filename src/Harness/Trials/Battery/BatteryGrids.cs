namespace Mms.Harness.Trials;

/// <summary>The battery's grids, on a box with unequal sides that lies off the origin.</summary>
internal static class BatteryGrids
{
    /// <summary>The one kind whose box has equal sides.</summary>
    public const string Square = "square";

    private const string Ellipse = "(x - 0.64)^2/0.25 + (y - 0.26)^2/0.16 + (x - 0.64)*(y - 0.26) - 1";

    private static readonly string[] Maps = ["s + 0.06*sin(2*pi*s)", "(exp(s) - 1)/(e - 1)", "s*(2 + s)/3"];
    private static readonly (double, double)[] Ranges = [(0.1, 1.2), (-0.2, 0.7), (0.3, 1.1)];

    public static string[] KindsIn(int dimension) => dimension switch
    {
        1 => ["uniform", "mapped"],
        2 => ["uniform", "mapped", "rough", "delaunay", "curved"],
        _ => ["mapped", "uniform"],
    };

    public static Box BoxOf(string kind, int dimension) =>
        kind == Square ? new((0.1, 1.1), (-0.2, 0.8)) : new(Ranges[..dimension]);

    public static Refinement Of(string kind, Box box, double order = 2, IReadOnlyList<int>? cells = null)
    {
        int[] counts = [.. cells ?? CellsFor(kind, box.Dimension, order)];
        return kind switch
        {
            "uniform" or Square => Refinement.Uniform(box, counts),
            "mapped" => Refinement.Mapped(box, Maps[..box.Dimension], counts),
            "rough" => Refinement.Rough(box, 0.3, counts),
            "delaunay" => Refinement.Delaunay(box, 0.5, counts),
            _ => Refinement.Inside(box, Ellipse, counts),
        };
    }

    private static int[] CellsFor(string kind, int dimension, double order)
    {
        int[] cells = (dimension, order) switch
        {
            (3, _) => [8, 12, 16, 24, 32],

            // Close levels would magnify a rough grid's scatter.
            (_, >= 3) when kind != "rough" => [16, 24, 32, 48, 64, 96],
            (1, _) => [16, 32, 64, 128, 256, 512],
            _ => [8, 16, 32, 64, 128],
        };
        return kind switch
        {
            "rough" => [.. cells, 256],
            "curved" => [.. cells.Skip(1), 256],
            _ => cells,
        };
    }
}
