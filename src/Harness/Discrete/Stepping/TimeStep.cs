using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// One step of dy/dt = F(t, y) = φ(t) − L(t) y, where φ holds the source and the boundary data at that time.
/// </summary>
public sealed class TimeStep
{
    private const int MostStages = 500;
    private const int DeepestPast = 12;

    private readonly List<Stage> stages = [];
    private readonly Dictionary<int, GridFunction> past = [];

    internal TimeStep(double time, double tau)
    {
        Time = time;
        Tau = tau;
    }

    /// <summary>The time t at which the step starts.</summary>
    public double Time { get; }

    /// <summary>The length τ of the step.</summary>
    public double Tau { get; }

    /// <summary>The solution at the start of the step.</summary>
    public GridFunction Y => Earlier(0);

    internal IReadOnlyList<Stage> Stages => stages;

    /// <summary>The solution so many steps before the start. Steps that have too few before them are exact.</summary>
    public GridFunction Earlier(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, DeepestPast);
        return past.TryGetValue(steps, out var known) ? known : past[steps] = Add(new Stage.Past(stages.Count, steps));
    }

    /// <summary>F(t, y).</summary>
    public GridFunction F(double t, GridFunction y) => Evaluate(Part.Whole, t, y, null);

    /// <summary>The y for which y − a F(t, y) is the known function.</summary>
    public GridFunction Solve(double t, double a, GridFunction known) =>
        a == 0 ? known : Evaluate(Part.Whole, t, known, a);

    /// <summary>−C y with its boundary data: all of F that the velocity brings.</summary>
    public GridFunction Convection(double t, GridFunction y) => Evaluate(Part.Convection, t, y, null);

    /// <summary>The same as <see cref="Solve"/>, for F less its <see cref="Convection"/>.</summary>
    public GridFunction SolveWithoutConvection(double t, double a, GridFunction known) =>
        a == 0 ? known : Evaluate(Part.Rest, t, known, a);

    internal GridFunction Evaluate(Part part, double t, GridFunction input, double? weight)
    {
        if (!double.IsFinite(t + (weight ?? 0)))
        {
            throw new ArgumentException("a stage's time and weight must be finite");
        }
        return Add(new Stage.Evaluation(stages.Count, part, t, input, weight));
    }

    private GridFunction Add(Stage stage)
    {
        Limits.Require(stages.Count + 1, MostStages, "stages of a step");
        stages.Add(stage);
        return new([(stage, 1)]);
    }
}
