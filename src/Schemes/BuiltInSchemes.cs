namespace Mms.Schemes;

/// <summary>The schemes that ship with Mms.</summary>
public static class BuiltInSchemes
{
    private static readonly Func<SchemeOptions, Regularizer>[] Regularizers =
    [
        _ => Regularizer.Central,
        _ => Regularizer.Upwind,
        options => Regularizer.Linear(options.Number("kappa", 1)),
        options => Regularizer.Quadratic(options.Number("kappa", 1.0 / 3)),
        _ => Regularizer.Exponential,
        _ => Regularizer.Hybrid,
        _ => Regularizer.Samarskii,
    ];

    /// <summary>A new catalog of all of them, to which more can be added.</summary>
    public static SchemeCatalog Catalog()
    {
        var catalog = new SchemeCatalog();
        foreach (var regularizer in Regularizers)
        {
            catalog.Add(options => new RegularizedScheme(regularizer(options), PerturbationOf(options)));
        }
        catalog.Add(options => new RegularizedScheme(OwnRegularizer(options), PerturbationOf(options)));
        catalog.Add(_ => new CombinedScheme());
        foreach (var regularizer in Regularizers)
        {
            catalog.Add(options => new VoronoiScheme(regularizer(options), PerturbationOf(options)));
        }
        catalog.Add(_ => new SimpleScheme());
        catalog.Add(_ => new ShortleyWellerScheme());
        catalog.Add(_ => new ShiftedScheme());
        catalog.Add(Compact);
        catalog.Add(_ => new NinePointScheme());
        catalog.Add(_ => new VertexBalanceScheme());
        catalog.Add(options => new CellBalanceScheme(options.Choice("mean", FaceMean.Harmonic)));
        return WithSteppers(catalog);
    }

    private static SchemeCatalog WithSteppers(SchemeCatalog catalog) => catalog
        .AddStepper(options => new WeightedStepper(options.Number("sigma", 0.5)))
        .AddStepper(_ => new WeightedStepper(0) { Name = "explicit-euler" })
        .AddStepper(_ => new WeightedStepper(0.5) { Name = "crank-nicolson" })
        .AddStepper(_ => new WeightedStepper(1) { Name = "implicit-euler" })
        .AddStepper(_ => new ExplicitImplicitStepper())
        .AddStepper(_ => new Bdf2Stepper())
        .AddStepper(_ => RungeKuttaStepper.Heun)
        .AddStepper(_ => RungeKuttaStepper.Ssprk3)
        .AddStepper(_ => RungeKuttaStepper.Rk4)
        .AddStepper(_ => RungeKuttaStepper.Sdirk2)
        .AddStepper(options => new RungeKuttaStepper(options.Tableau()));

    private static Perturbation PerturbationOf(SchemeOptions options) =>
        options.Choice("perturb", Perturbation.Diffusion);

    private static Regularizer OwnRegularizer(SchemeOptions options) =>
        Regularizer.Formula(options.Function("r", "theta", "theta^2/3"));

    private static CompactScheme Compact(SchemeOptions options) =>
        new(Reaches(options, "left"), Reaches(options, "right"), options.Integer("rank"));

    private static (int Before, int After)[] Reaches(SchemeOptions options, string name) =>
        Array.ConvertAll(options.IntegerLists(name, 1, 1), pair => (pair[0], pair[1]));
}
