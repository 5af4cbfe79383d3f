using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Measuring;

namespace Mms.Harness;

/// <summary>
/// What a claim of your own sees of one level. Grid functions have a value for each entry of <see cref="Space"/>. Under
/// a stepper it is the level at the end of the run. An outside solver shows no grid and no operators.
/// </summary>
public sealed class LevelView
{
    private readonly ErrorMeter meter;
    private readonly bool isDisturbed;
    private readonly Lazy<ListedSamples> listed;

    internal LevelView(ErrorMeter meter, bool isDisturbed)
    {
        this.meter = meter;
        this.isDisturbed = isDisturbed;
        listed = new(() => new(meter));
    }

    /// <summary>The problem, as it stands when the solution is taken.</summary>
    public Problem Problem => meter.Level.Problem;

    /// <summary>The step by which orders are measured: τ if time alone is refined, and else h.</summary>
    public double Step => meter.Level.Step;

    /// <summary>The grid.</summary>
    public Grid Grid => Scheme.Grid;

    /// <summary>The unknowns, and then the boundary values, with their points and weights.</summary>
    public Space Space => meter.Level.Scheme?.Space ?? listed.Value.Space;

    /// <summary>The scheme's solution.</summary>
    public IReadOnlyList<double> Solution
    {
        get
        {
            HasShownSolution = true;
            return Array.AsReadOnly((meter.Level.Scheme?.Solution, isDisturbed) switch
            {
                (null, false) => listed.Value.Values,
                (null, true) => listed.Value.Disturbed,
                (var own, false) => own.Values,
                (var own, true) => own.Disturbed,
            });
        }
    }

    /// <summary>The manufactured solution.</summary>
    public IReadOnlyList<double> Exact =>
        field ??= Array.AsReadOnly(meter.Level.Scheme?.Solution.Exact ?? listed.Value.Exact);

    internal bool HasShownSolution { get; private set; }

    private GridSystem Scheme => meter.Level.Scheme ?? throw new MissingViewException(Views.Scheme);

    /// <summary>The operator of this name. "L" is the system's own.</summary>
    public Operator this[string name] => Scheme[name];

    /// <summary>The error that the results list under a name, such as "l2", "max" or "l2-p".</summary>
    public double Error(string name)
    {
        HasShownSolution = true;
        var error = meter.ErrorIn(name);
        return error.Value + (isDisturbed ? error.Floor : 0);
    }

    /// <summary>The unknowns for this source, with zero boundary values. It uses the factors at hand.</summary>
    public double[] Solve(double[] source) => source.Length == Scheme.Space.Count
        ? Scheme.Solver.Solve(source)
        : throw new ArgumentException($"the source needs {Space.Count} values, not {source.Length}");
}
