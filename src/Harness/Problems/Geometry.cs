namespace Mms.Harness.Problems;

/// <summary>A problem's coordinates and the parts of its boundary, and the grids that follow from them.</summary>
internal sealed class Geometry
{
    public const int MostParts = 200;

    public static readonly Geometry Plain = new(1, CoordinateSystem.Cartesian, []);

    private static readonly BoxSide Innermost = new(0, -1);

    public Geometry(int dimension, CoordinateSystem coordinates, IReadOnlyList<BoundaryPart> parts)
    {
        Limits.Require(parts.Count, MostParts, "parts of the boundary");
        RequireDimension(coordinates, dimension);
        Coordinates = coordinates;
        Parts = parts;
        Features = parts.Aggregate(FeatureOf(coordinates), (all, part) => all | FeatureOf(part.Kind));
        RequireEachSideOnce();
        int[] periodic = [.. parts.Where(part => part.Kind == BoundaryKind.Periodic).SelectMany(PeriodicAxesOf)];
        Layout = parts.Count > 0 || Metric > 0 ? new(Metric, periodic, FluxParts) : null;
    }

    public CoordinateSystem Coordinates { get; }

    public IReadOnlyList<BoundaryPart> Parts { get; }

    /// <summary>Null where the plain grid serves.</summary>
    public GridLayout? Layout { get; }

    /// <summary>m in the factor x^m.</summary>
    public int Metric => (int)Coordinates;

    public Features Features { get; }

    public bool DependsOnTime => Parts.Any(part => part.Alpha?.Expr.DependsOn(Expr.Time) is true);

    public static void RequireDimension(CoordinateSystem coordinates, int dimension)
    {
        if (dimension > 3 - (int)coordinates)
        {
            throw new InputException(coordinates == CoordinateSystem.Spherical
                ? "spherical coordinates are in 1D, where x is the radius"
                : "cylindrical coordinates are in 1D or 2D, where x is the radius and y the axis");
        }
    }

    public bool IsPeriodic(int axis) => Layout?.PeriodicAxes.Contains(axis) is true;

    public bool TouchesTheAxis(Box box) => Metric > 0 && box.Low.X == 0;

    /// <summary>Any of the boundary that no part names has such data, but for the axis.</summary>
    public bool HasDirichletData(Domain domain)
    {
        var box = domain.Bounds;
        bool IsFree(BoundaryPatch patch) => (TouchesTheAxis(box) && Innermost.Has(patch, box))
            || Parts.Any(part => part.Kind != BoundaryKind.Dirichlet && part.Has(patch, box));

        return !domain.Patches().All(IsFree);
    }

    /// <summary>The grid with its unknowns, faces and volumes laid out for this geometry.</summary>
    public Grid Fit(Grid grid) => Layout is null ? grid : grid.With(Layout);

    /// <summary>The part that holds on a face; null on the axis.</summary>
    public BoundaryPart? PartOf(in BoundaryFace face) => face.Part == BoundaryFace.OnTheAxis ? null : Parts[face.Part];

    public void RequireRadius(Box box)
    {
        if (Metric > 0 && box.Low.X < 0)
        {
            throw new InputException($"x is the radius here, so the domain cannot start at x = {box.Low.X.Show()}");
        }
    }

    /// <summary>
    /// Holds the parts against the domain of an outside solver. Where that shows no tags, the solver has its own.
    /// </summary>
    public void RequireParts(Domain domain)
    {
        if (Parts.Count == 0)
        {
            return;
        }
        var patches = domain.Patches().ToList();
        var showsTags = patches.Exists(patch => patch.Tags.Count > 0);

        // A solver that makes its own mesh has tags that Mms cannot see.
        var known = Parts.Where(part => showsTags || part.Tags.Count == 0).ToList();
        _ = new Geometry(domain.Dimension, Coordinates, known).FluxParts(domain.Bounds, patches);
    }

    private static Features FeatureOf(BoundaryKind kind) => kind switch
    {
        BoundaryKind.Neumann => Features.Neumann,
        BoundaryKind.Robin => Features.Robin,
        BoundaryKind.Periodic => Features.Periodic,
        _ => Features.None,
    };

    private static Features FeatureOf(CoordinateSystem coordinates) => coordinates switch
    {
        CoordinateSystem.Cylindrical => Features.Cylindrical,
        CoordinateSystem.Spherical => Features.Spherical,
        _ => Features.None,
    };

    private static void RequireMet(BoundaryPart part, Box box, IReadOnlyList<BoundaryPatch> patches)
    {
        var known = patches.SelectMany(patch => patch.Tags).Distinct().Order(StringComparer.Ordinal).ToList();
        if (part.Tags.FirstOrDefault(tag => !known.Contains(tag)) is { } stray)
        {
            var choice = known.Count == 0
                ? "this grid's boundary has no tags: they come from a mesh file's physical groups"
                : $"the boundary has the tags {known.Listed().Shortened(600)}";
            throw part.Fault($"unknown tag '{stray.Shortened()}'; {choice}");
        }
        foreach (var side in part.Sides.Where(side => !patches.Any(patch => side.Has(patch, box))))
        {
            throw part.Fault($"no edge of the boundary lies on the side {side}; name it by 'tag' or 'where'");
        }
        if (!patches.Any(patch => part.Has(patch, box)))
        {
            throw part.Fault($"the region \"{part.Place.Shortened()}\" meets no boundary: "
                + "it must hold the centre of a boundary face on every level");
        }
    }

    private void RequireEachSideOnce()
    {
        var named = new HashSet<string>();
        foreach (var part in Parts)
        {
            string[] names = [.. part.Sides.Select(side => $"side {side}"), .. part.Tags.Select(tag => $"tag '{tag}'")];
            if (names.Length == 0 && part.Region is null)
            {
                throw part.Fault("no part of the boundary is named");
            }
            if (Array.Find(names, name => !named.Add(name)) is { } twice)
            {
                throw part.Fault($"the {twice} is named twice");
            }
        }
    }

    private IEnumerable<int> PeriodicAxesOf(BoundaryPart part)
    {
        var axes = part.Sides.CountBy(side => side.Axis).ToList();
        if (axes.Count == 0 || axes.Exists(axis => axis.Value != 2))
        {
            throw part.Fault("a periodic boundary is a pair of opposite sides, as in side = [\"xmin\", \"xmax\"]");
        }
        if (Metric > 0 && part.Sides.Contains(Innermost))
        {
            throw part.Fault("x is the radius here, and cannot be periodic");
        }
        return axes.Select(axis => axis.Key);
    }

    private int?[] FluxParts(Box box, IReadOnlyList<BoundaryPatch> patches)
    {
        RequireRadius(box);
        foreach (var part in Parts)
        {
            RequireMet(part, box, patches);
        }
        return [.. patches.Select(patch => FluxPartAt(patch, box))];
    }

    private int? FluxPartAt(BoundaryPatch patch, Box box)
    {
        if (TouchesTheAxis(box) && Innermost.Has(patch, box))
        {
            return Parts.FirstOrDefault(part => part.Kind != BoundaryKind.Neumann && part.Sides.Contains(Innermost))
                is { } part
                ? throw part.Fault("the side xmin is the axis, which takes no condition: leave it out")
                : BoundaryFace.OnTheAxis;
        }
        var holding = Parts.Index().Where(part => part.Item.Has(patch, box)).Take(2).ToList();
        if (holding is [var first, var second])
        {
            throw second.Item.Fault($"the boundary at {patch.Centre.Show(box.Dimension)} is named twice, "
                + $"by \"{first.Item.Place.Shortened()}\" and by \"{second.Item.Place.Shortened()}\"");
        }
        return holding is [{ Item.IsFlux: true } only] ? only.Index : null;
    }
}
