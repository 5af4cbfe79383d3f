using Mms.Harness.Plans;
using Mms.Harness.Running;
using Mms.Harness.StudyFiles;
using Mms.Harness.Trials;

namespace Mms.Harness;

/// <summary>A manufactured problem, a sequence of grids, and the schemes to drive through them.</summary>
public sealed class Study
{
    /// <summary>A study built in code.</summary>
    public Study(string name, Problem problem, Refinement refinement, params IScheme[] schemes)
        : this(Plan.Of(name, problem, refinement, schemes))
    {
    }

    private Study(Plan plan) => Plan = plan;

    /// <summary>The name under which results and baselines are kept.</summary>
    public string Name => Plan.Name;

    internal Plan Plan { get; }

    /// <summary>
    /// Studies of the harness's choosing, with every kind of problem and grid that the scheme does not refuse: variable
    /// coefficients, unequal steps, non-zero boundary data and no symmetry. They settle, within the default budget.
    /// </summary>
    public static IReadOnlyList<Study> Battery(IScheme scheme) => Battery(scheme, new());

    /// <summary>
    /// The battery in these dimensions, on these grids and levels. Under a stepper it has one study of time alone and
    /// one joint.
    /// </summary>
    public static IReadOnlyList<Study> Battery(IScheme scheme, BatteryOptions options) =>
        new Battery(scheme, options).Plans().ConvertAll(plan => new Study(plan).WithSettling());

    /// <summary>Reads a study file.</summary>
    /// <exception cref="InputException">
    /// The file is bad. The message has the line, the column and the cause.
    /// </exception>
    public static Study Load(string path, SchemeCatalog schemes) => new(new StudyFile(path).Plan(schemes));

    /// <summary>
    /// A copy whose runs add a finer level while a verdict is inconclusive and finer levels can help. The stated levels
    /// alone go to the baseline.
    /// </summary>
    /// <param name="time">The most time that one run may spend on added levels; by default two minutes.</param>
    /// <param name="gigabytes">The most memory that an added level may need; by default 4.</param>
    public Study WithSettling(TimeSpan? time = null, double? gigabytes = null)
    {
        if (time <= TimeSpan.Zero || gigabytes is not (null or > 0))
        {
            throw new InputException("the budgets of time and memory must be positive");
        }
        return new(Plan with { Settling = Settling.Within(time?.TotalSeconds, gigabytes) });
    }

    /// <summary>
    /// A copy that also holds each of its schemes and solvers to these claims, such as checks of your own. A run that
    /// cannot test one is refused.
    /// </summary>
    public Study WithClaims(params Claim[] claims) => claims.Any(claim => claim is null)
        ? throw new ArgumentException("a claim is null", nameof(claims))
        : new(Plan.WithClaims(claims));

    /// <summary>Runs every scheme, and compares each with its baseline if a folder of those is named.</summary>
    public IReadOnlyList<RunResult> Run(string? baselines = null) =>
        [.. Plan.Jobs.Select(job => Runner.Run(job, new() { Baselines = baselines }))];
}
