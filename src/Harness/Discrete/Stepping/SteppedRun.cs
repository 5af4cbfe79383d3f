using Mms.Harness.Refining;

namespace Mms.Harness.Discrete;

/// <summary>A scheme under a stepper, on one grid with one number of steps. Its solution is that at the end.</summary>
internal sealed class SteppedRun : GridSystem
{
    private const int SamplesOfTheError = 16;

    // An averaged dy/dt, or a mild growth, lets one long step gain this much.
    private const double MostGainOfRounding = 10;

    private readonly Func<TimeStep, GridFunction> advance;
    private readonly Lazy<double?> stableStep;

    public SteppedRun(
        Func<Problem, Grid, Discretization> discretize,
        SemiDiscrete system,
        Func<TimeStep, GridFunction> advance,
        Grid grid,
        Rung size)
        : base(system.Last, discretize, system.Problem.At(system.End), grid, size)
    {
        this.advance = advance;
        Evolution = system;
        Steps = size.Steps ?? 1;
        Tau = (system.End - system.Start) / Steps;
        FirstStep = StepOf(Tau);
        stableStep = new(FindStableStep);
    }

    public delegate void Snapshot(Space space, double time, double[] y, double[] u);

    public SemiDiscrete Evolution { get; }

    public required SpaceConstants Constants { get; init; }

    /// <summary>The greatest stable step: infinite if there is no limit, and null if it is not known.</summary>
    public double? StableStep => stableStep.Value;

    /// <summary>The greatest step at which no wave grows on its way across the grid, either.</summary>
    public double? TransportStep =>
        Evolution.IsNonlinear ? null : Constants.StableStep.OfTransport(tau => StepOf(tau).Formula);

    /// <summary>How far rounding can move an entry of S.</summary>
    public double StepRounding => Precision.OfAnEntry * (4 + Tau * Math.Abs(Constants.GreatestDiagonal));

    public int Steps { get; }

    public double Tau { get; }

    /// <summary>The operator S of the first step.</summary>
    public StepOperator FirstStep { get; }

    /// <summary>Null unless <see cref="KeepBooks"/> was called before the solution was asked for.</summary>
    public Budget? Budget { get; private set; }

    /// <summary>Hears the number of each step as it starts, and may cancel the run.</summary>
    public Action<int>? OnStep { get; init; }

    public Action<SteppedRun>? BeforeSteps { get; init; }

    /// <summary>Hears the solution and the exact one at some times on the way.</summary>
    public Snapshot? OnSnapshot { get; set; }

    public Budget KeepBooks() => Budget ??= new(Evolution);

    public StepOperator StepOf(double tau) => StepFrom(Evolution.Start, tau);

    /// <summary>The first step, and where L depends on time also a few later ones, the last among them.</summary>
    public IEnumerable<(int Number, StepOperator Operator)> SampledSteps() => Evolution.SharesOfTheRun
        .Select(share => (int)(share * (Steps - 1)))
        .Distinct()
        .Select(step => (step + 1, step == 0 ? FirstStep : StepFrom(TimeAt(step), Tau)));

    public override Solved Solve(Truncation truncation)
    {
        // All that leaves garbage comes before the step's factors, which can then take its place.
        var rounding = RoundingError(truncation);
        _ = Evolution.Forcing;
        BeforeSteps?.Invoke(this);
        var y = March();
        return new([.. y, .. truncation.Exact.AsSpan(y.Length)], rounding);
    }

    private StepOperator StepFrom(double time, double tau) => new(Evolution, StepFormula.Of(advance, time, tau));

    private double? FindStableStep() =>
        Evolution.IsNonlinear ? null : Constants.StableStep.Of(tau => StepOf(tau).Formula);

    private double TimeAt(int step) => step == Steps ? Evolution.End : Evolution.Start + step * Tau;

    // The sum that the stepper forms, so that the end of one step is the very start of the next, unless it has drifted.
    private double EndOf(int step, double start)
    {
        var planned = TimeAt(step + 1);
        var summed = start + Tau;
        return Math.Abs(summed - planned) <= 4 * Rounding.Unit * Math.Abs(start) ? summed : planned;
    }

    private long SamplesBy(int step) => (long)step * SamplesOfTheError / Steps;

    private double[] March()
    {
        var depth = FirstStep.Formula.Depth;
        if (Steps <= depth)
        {
            throw new InputException(
                $"grid.steps: the stepper uses earlier solutions, so it needs {depth + 1} steps or more");
        }
        var past = new List<double[]>();
        for (var step = 0; step <= depth; step++)
        {
            past.Insert(0, Evolution.Exact(TimeAt(step)));
            Budget?.Open(past[0]);
        }
        var evaluator = new StepEvaluator(Evolution);
        var next = new double[Space.Count];
        var time = TimeAt(depth);
        for (var step = depth; step < Steps && double.IsFinite(past[0][past[0].Length / 2]); step++)
        {
            OnStep?.Invoke(step);
            var formula = StepFormula.Of(advance, time, Tau);
            time = EndOf(step, time);
            evaluator.Advance(formula, past, next, Budget is null ? null : Budget.Observe);
            past.Insert(0, next);
            next = past[^1];
            past.RemoveAt(past.Count - 1);
            Budget?.Close(formula, Tau, past[0]);
            if (SamplesBy(step + 1) > SamplesBy(step))
            {
                OnSnapshot?.Invoke(Space, TimeAt(step + 1), past[0], Evolution.Exact(TimeAt(step + 1)));
            }
        }
        return past[0];
    }

    // Each step rounds y. The rounding of L y acts as a source for the whole run, which one implicit step over it
    // carries.
    private double[] RoundingError(Truncation truncation)
    {
        var size = Math.Max(truncation.Size, Vectors.MaxAbs(Evolution.Exact(Evolution.Start)));
        var ofSteps = Rounding.Unit * size * (4 + 2 * Math.Sqrt(Steps) + Steps / 8.0);
        var duration = Evolution.End - Evolution.Start;
        var disturbance = Vectors.Of(
            Space.Count, i => duration * truncation.At(i).Floor * (0.5 + 1.5 * Noise.Signed(i)));
        var response = FirstStep.Formula.IsExplicit || Vectors.MaxAbs(disturbance) <= ofSteps
            ? new double[Space.Count]
            : Damped(disturbance, duration);
        return Array.ConvertAll(response, value => value + Math.CopySign(ofSteps, value));
    }

    // No step of the study is this long. Where the equation lets a mode grow, it may be singular or nearly so, which
    // says nothing of the run, and then the disturbance is taken as it is.
    private double[] Damped(double[] disturbance, double duration)
    {
        try
        {
            var solver = LinearSolver.ForAnEstimate(Evolution.First.Implicit(Part.Whole, duration), Space);
            var response = solver.Estimate(disturbance);
            var isCredible = Vectors.MaxAbs(response) <= MostGainOfRounding * Vectors.MaxAbs(disturbance);
            return isCredible ? response : disturbance;
        }
        catch (SolveException)
        {
            return disturbance;
        }
    }
}
