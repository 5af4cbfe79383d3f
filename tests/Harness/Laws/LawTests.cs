namespace Mms.Tests;

/// <summary>
/// A law of a verdict. It must hold of the harness, and be broken by a slip that is planted there: one that release
/// 0.2.0 had, where it had one.
/// </summary>
public abstract class LawTests : InFolder
{
    [Test]
    public void Holds() => Assert.That(Breaches(isSlipped: false).ToList(), Is.Empty);

    [Test]
    public void IsBrokenByItsSlip() => Assert.That(Breaches(isSlipped: true).Any());

    /// <summary>Each breach of the law on the seeded inputs, in words.</summary>
    private protected abstract IEnumerable<string> Breaches(bool isSlipped);

    private protected static RunResult Run(Job job) => Runner.Run(job, new() { Explain = false });

    private protected static Job Changed(Job job, Func<SchemeEntry, Entry> change) =>
        job with { Entry = change((SchemeEntry)job.Entry) };

    private protected static Job Claiming(Job job, Claim[] ofTheScheme, Claim[] ofTheStepper = null) => Changed(
        job,
        entry => entry with
        {
            Scheme = new AlsoClaiming(entry.Scheme, ofTheScheme),
            Stepper = entry.Stepper is null ? null : new StepperAlsoClaiming(entry.Stepper, ofTheStepper ?? []),
        });

    /// <summary>The job with a slip in the harness: its claims are changed on their way to the levels.</summary>
    private protected static Job Rewriting(Job job, Func<List<Claim>, List<Claim>> rewrite) =>
        Changed(job, entry => new RewritingEntry(entry, rewrite));

    private protected static Job Faulty(Job job, string fault) =>
        Changed(job, Faults.All.Single(one => one.Name == fault).PlantIn);

    private protected static IEnumerable<CheckResult> Orders(RunResult run) =>
        run.Checks.Where(check => check is { Name: CheckNames.Order, Claimed: not null });

    private protected Job JobOf(Scenario scenario) => Load(scenario.Toml).Plan.Jobs[0];

    /// <summary>Its own claims of the same titles give way.</summary>
    private sealed class AlsoClaiming(IScheme scheme, Claim[] claims) : IScheme<ConvectionDiffusion, RectangularGrid>
    {
        private readonly IScheme<ConvectionDiffusion, RectangularGrid> typed =
            (IScheme<ConvectionDiffusion, RectangularGrid>)scheme;

        public string Name => scheme.Name;

        public Features Accepts => scheme.Accepts;

        public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) =>
            typed.Discretize(problem, grid);

        public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) =>
            claims.UnionBy(typed.Claims(problem, grid), claim => claim.Title);
    }

    private sealed class StepperAlsoClaiming(IStepper stepper, Claim[] claims) : IStepper
    {
        public string Name => stepper.Name;

        public double Order => stepper.Order;

        public ButcherTableau Tableau => stepper.Tableau;

        public GridFunction Advance(TimeStep step) => stepper.Advance(step);

        public IEnumerable<Claim> Claims(StepSetting setting) =>
            claims.UnionBy(stepper.Claims(setting), claim => claim.Title);
    }

    private sealed record RewritingEntry : SchemeEntry
    {
        private readonly Func<List<Claim>, List<Claim>> rewrite;

        public RewritingEntry(SchemeEntry entry, Func<List<Claim>, List<Claim>> rewrite)
            : base(entry) => this.rewrite = rewrite;

        public override IClaimant Claimant(Problem problem, RunOptions options) =>
            new Rewriter(base.Claimant(problem, options), rewrite);
    }

    private sealed class Rewriter(IClaimant claimant, Func<List<Claim>, List<Claim>> rewrite) : IClaimant
    {
        public List<Claim> On(SolvedLevel level) => rewrite(claimant.On(level));
    }
}
