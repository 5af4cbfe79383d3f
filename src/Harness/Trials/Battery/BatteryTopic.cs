namespace Mms.Harness.Trials;

/// <summary>
/// Something besides Dirichlet data and mild, smooth coefficients, on which the battery spends one study.
/// </summary>
/// <param name="Name">The end of the study's name.</param>
/// <param name="Needs">What a scheme must accept to be given it.</param>
/// <param name="Problems">From hard to easy.</param>
internal sealed record BatteryTopic(
    string Name, Features Needs, Func<TopicProblems, IEnumerable<Func<int, Problem>>> Problems)
{
    private const string Convective = "convective";

    private static readonly BatteryTopic[] All =
    [
        new("neumann", Features.Neumann, posed => posed.Neumann()),
        new("robin", Features.Robin, posed => posed.Robin()),
        new("periodic", Features.Periodic, posed => posed.Periodic()),
        new("all-neumann", Features.Neumann, posed => posed.AllNeumann()),
        new("reaction", Features.Reaction, posed => posed.Reacting()),
        new("materials", Features.Materials, posed => posed.TwoMaterials()),
        new("cylindrical", Features.Cylindrical, posed => posed.AroundTheAxis(CoordinateSystem.Cylindrical)),
        new("spherical", Features.Spherical, posed => posed.AroundTheAxis(CoordinateSystem.Spherical)),
        new(Convective, Features.None, posed => posed.Convective()),
    ];

    /// <summary>
    /// A scheme that names no feature has none. It may be one for release 0.1.0, whose claims were only asked to hold
    /// on grids that resolve the flow.
    /// </summary>
    public static IEnumerable<BatteryTopic> For(IScheme scheme, bool? areWanted) =>
        areWanted ?? scheme.Accepts != Features.None ? All.Where(topic => scheme.Accepts.HasFlag(topic.Needs)) : [];

    /// <summary>The grids to try, the most telling first.</summary>
    public IEnumerable<(string Kind, int Dimension)> Grids()
    {
        int[] dimensions = (Name, Needs) switch
        {
            // Fitted schemes near their order slowly, and in 1D the levels that show it are cheap.
            (Convective, _) => [1, 2],
            (_, Features.Spherical) => [1],
            (_, Features.Cylindrical) => [2, 1],
            _ => [2, 1, 3],
        };

        // Only these have faces along the middle of the box, where the materials meet.
        string[] aligned = ["mapped", "uniform", BatteryGrids.Square];
        string[] kinds = Needs == Features.Materials ? aligned : [.. aligned, "delaunay", "curved"];
        return dimensions.SelectMany(dimension => kinds.Select(kind => (kind, dimension)));
    }

    public Box BoxOf(string kind, int dimension)
    {
        var box = BatteryGrids.BoxOf(kind, dimension);
        var hasAxis = Needs is Features.Cylindrical or Features.Spherical;
        (double, double) Range(int axis) => (hasAxis && axis == 0 ? 0 : box.Low[axis], box.High[axis]);
        return new([.. Enumerable.Range(0, dimension).Select(Range)]);
    }
}
