using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>
/// A scheme on one grid as M dy/dt + L y = φ. It is assembled once if no coefficient depends on time.
/// </summary>
internal sealed class SemiDiscrete
{
    // The stages of one step, and the end of the step before.
    private const int InstantsKept = 6;

    private readonly Func<Problem, Discretization> discretize;
    private readonly List<Instant> recent = [];
    private readonly Lazy<Discretization> last;
    private readonly Lazy<Forcing> forcing;
    private readonly Dictionary<(Formula, int), SampledFormula> sampled = [];

    public SemiDiscrete(
        Func<Problem, Discretization> discretize, Problem problem, bool isTimeAlone, Func<SemiDiscrete, IDrive> drive)
    {
        this.discretize = discretize;
        Problem = problem;
        IsTimeAlone = isTimeAlone;
        (Start, End) = problem.Data.Time ?? throw new InputException("a stepper needs a problem with a time");
        var first = problem.At(Start);
        First = new(discretize, first, l => new SourceAverage(discretize, first, l).Find());
        IsConstant = !problem.OperatorDependsOnTime && !IsNonlinear;
        last = new(() => Assembled(End));
        forcing = new(() => new(this, drive(this)));
    }

    public Problem Problem { get; }

    public double Start { get; }

    public double End { get; }

    /// <summary>Whether L and M are the same at all times.</summary>
    public bool IsConstant { get; }

    /// <summary>Where in the run L is examined, from 0 at the start to 1 at the end.</summary>
    public double[] SharesOfTheRun => IsConstant ? [0] : [0, 0.38, 0.71, 1];

    /// <summary>Whether the source is the one that the nodal values of u satisfy exactly.</summary>
    public bool IsTimeAlone { get; }

    public Instant First { get; }

    /// <summary>The scheme at the end, where errors are taken.</summary>
    public Discretization Last => last.Value;

    public bool IsNonlinear => First.System.Parts.Linearisation is not null;

    public Space Space => First.Space;

    public Forcing Forcing => forcing.Value;

    /// <summary>The time at a share of the run.</summary>
    public double TimeAt(double share) => Start + share * (End - Start);

    /// <summary>The scheme as it stands at a time, assembled anew.</summary>
    public Discretization Assembled(double time) => discretize(Problem.At(time));

    public Instant At(double time)
    {
        if (IsConstant || time == Start)
        {
            return First;
        }
        if (recent.Find(instant => instant.Problem.Now == time) is { } known)
        {
            return known;
        }
        if (recent.Count == InstantsKept)
        {
            recent.RemoveAt(0);
        }
        var then = Problem.At(time);
        Operator? FindMass(Operator l) => First.Mass is null ? null : new SourceAverage(discretize, then, l).Find();
        recent.Add(new(discretize, then, FindMass));
        return recent[^1];
    }

    /// <summary>The exact solution at the unknowns.</summary>
    public double[] Exact(double time) => Sample(Problem.Exact[0], time, Space.Count);

    /// <summary>A formula at the first so many entries.</summary>
    public double[] Sample(Formula formula, double time, int count, double[]? into = null)
    {
        if (!sampled.TryGetValue((formula, count), out var compiled))
        {
            // The forcing holds the source's values against the scheme's own before it uses them.
            var isSource = formula == Problem.Sources[0];
            sampled[(formula, count)] = compiled = new(formula.Expr, count, Space.PointOf, separates: isSource);
        }
        into ??= new double[count];
        compiled.Fill(time, into);

        // Taken one by one, a value that is not finite is refused with its place.
        return double.IsFinite(Chunks.MaxAbs(into))
            ? into
            : Vectors.Of(count, i => formula.At(Space.PointOf(i), time));
    }
}
