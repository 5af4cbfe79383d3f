namespace Mms.Schemes;

/// <summary>The schemes that ship with Mms.</summary>
public static class BuiltInSchemes
{
    /// <summary>A new catalog of all of them, to which more can be added.</summary>
    public static SchemeCatalog Catalog()
    {
        Func<SchemeOptions, Regularizer>[] regularizers =
        [
            _ => Regularizer.Central,
            _ => Regularizer.Upwind,
            options => Regularizer.Linear(options.Number("kappa", 1)),
            options => Regularizer.Quadratic(options.Number("kappa", 1.0 / 3)),
            _ => Regularizer.Exponential,
            _ => Regularizer.Hybrid,
            _ => Regularizer.Samarskii,
        ];
        static Perturbation Perturb(SchemeOptions options) => options.Choice("perturb", Perturbation.Diffusion);
        Func<SchemeOptions, IScheme>[] schemes =
        [
            .. regularizers.Select(regularizer =>
                (Func<SchemeOptions, IScheme>)(options => new RegularizedScheme(regularizer(options), Perturb(options)))),
            _ => new CombinedScheme(),
            .. regularizers.Select(regularizer =>
                (Func<SchemeOptions, IScheme>)(options => new VoronoiScheme(regularizer(options), Perturb(options)))),
            _ => new SimpleScheme(),
            _ => new ShortleyWellerScheme(),
            _ => new ShiftedScheme(),
            options => options.Integers("left", 1, 1) is var left && options.Integers("right", 1, 1) is var right
                ? new CompactScheme((left[0], left[1]), (right[0], right[1]), options.Integer("rank")) : null!,
        ];
        return schemes.Aggregate(new SchemeCatalog(), (catalog, scheme) => catalog.Add(scheme));
    }
}
