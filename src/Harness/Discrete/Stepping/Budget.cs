namespace Mms.Harness.Discrete;

/// <summary>
/// Books, over a whole run, what the source and the boundary bring in and the reaction takes, with the stepper's own
/// weights. Fluxes between inner nodes are left out, so the books agree with Σ V y only if those cancel.
/// </summary>
internal sealed class Budget(SemiDiscrete system)
{
    private readonly List<double> booked = [];
    private readonly Dictionary<int, double> inflows = [];
    private Losses? lastLosses;

    // The greatest magnitude that a stage of the current step has booked.
    private double stageSize;

    /// <summary>The sum of the magnitudes of all that was booked, which sets the rounding.</summary>
    public double Turnover { get; private set; }

    public double Booked => booked[0];

    public double Content(double[] y)
    {
        var mass = system.First.TimesMass(y);
        return Enumerable.Range(0, y.Length).Sum(i => system.Space.WeightOf(i) * mass[i]);
    }

    /// <summary>Books an exact solution that the run starts from, the earliest first.</summary>
    public void Open(double[] exact) => booked.Insert(0, Content(exact));

    /// <summary>Notes Σ V F of one stage.</summary>
    public void Observe(Stage.Evaluation stage, double[] y)
    {
        var losses = LossesOf(system.At(stage.Time), stage.Part);
        var forcing = system.Forcing.At(stage.Part, stage.Time);
        var inflow = -Vectors.Dot(losses.Rates, y);
        for (var i = 0; i < forcing.Length; i++)
        {
            inflow += system.Space.WeightOf(i) * forcing[i];
        }
        inflows[stage.Index] = inflow;
        stageSize = Math.Max(stageSize, losses.Size * Vectors.MaxAbs(y) + Math.Abs(inflow));
    }

    /// <summary>Books a step, by putting the inflows of its stages through its formula.</summary>
    public void Close(StepFormula formula, double tau, double[] y)
    {
        static double Add(double sum, double weight, double value) => sum + weight * value;
        double Stage(Stage.Evaluation stage, double input) =>
            stage.ImplicitWeight is { } a ? input + a * inflows[stage.Index] : inflows[stage.Index];
        var total = formula.Fold(back => booked[back], Stage, Add, 0);

        // With nothing coming in, a step must keep what it has.
        var kept = formula.Fold(_ => 1.0, (stage, input) => stage.ImplicitWeight is null ? 0 : input, Add, 0);
        booked.Insert(0, total + (1 - kept) * booked[0]);
        booked.RemoveRange(formula.Depth + 1, booked.Count - formula.Depth - 1);
        Turnover += tau * stageSize + Content(Array.ConvertAll(y, Math.Abs));
        stageSize = 0;
    }

    private Losses LossesOf(Instant instant, Part part)
    {
        if (lastLosses is null || lastLosses.Instant != instant || lastLosses.Part != part)
        {
            lastLosses = FindLosses(instant, part);
        }
        return lastLosses;
    }

    // Next to the boundary a node loses what its column sums to. Elsewhere only the reaction may take anything.
    private Losses FindLosses(Instant instant, Part part)
    {
        var space = system.Space;
        var l = instant.System.L;
        var rates = new double[space.Count];
        var size = 0.0;
        foreach (var (i, j, value) in instant[part].Interior.All())
        {
            if (l.TouchesBoundary(j))
            {
                rates[j] += space.WeightOf(i) * value;
            }
            size += space.WeightOf(i) * Math.Abs(value);
        }
        if (part != Part.Convection && instant.Problem is ConvectionDiffusion problem)
        {
            foreach (var j in Enumerable.Range(0, space.Count).Where(j => !l.TouchesBoundary(j)))
            {
                rates[j] = space.WeightOf(j) * problem.Reaction(space.PointOf(j));
            }
        }
        return new(instant, part, rates, size);
    }

    /// <summary>What a unit of y at each node loses in unit time, and the sum of the operator's magnitudes.</summary>
    private sealed record Losses(Instant Instant, Part Part, double[] Rates, double Size);
}
