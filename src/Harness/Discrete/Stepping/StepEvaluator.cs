namespace Mms.Harness.Discrete;

/// <summary>Puts numbers into a step's formula: with its data, or without them as the operator S, or as Sᵀ.</summary>
internal sealed class StepEvaluator(SemiDiscrete system)
{
    /// <summary>Hears each F that a step takes, with the function that it is taken of.</summary>
    public delegate void Observer(Stage.Evaluation stage, double[] y);

    private int Count => system.Space.Count;

    /// <summary>The new solution, from the earlier ones, the latest first.</summary>
    public double[] Advance(StepFormula formula, IReadOnlyList<double[]> past, Observer? observer = null) =>
        Forward(formula, past, hasData: true, observer);

    public double[] Homogeneous(StepFormula formula, double[] y) => Forward(formula, [y], hasData: false, null);

    /// <summary>Sᵀ w: the stages in reverse, each passing its share back to its inputs.</summary>
    public double[] Transposed(StepFormula formula, double[] w)
    {
        var shares = Array.ConvertAll(new int[formula.Slots], _ => new double[Count]);
        void PassBack(GridFunction function, double[] share)
        {
            foreach (var (stage, weight) in function.Terms)
            {
                Vectors.AddMultiple(shares[stage.Index], weight, share);
            }
        }

        PassBack(formula.Result, w);
        foreach (var stage in formula.Stages.Reverse().OfType<Stage.Evaluation>())
        {
            var instant = system.At(stage.Time);
            var share = shares[stage.Index];
            if (stage.ImplicitWeight is { } a)
            {
                PassBack(stage.Input, instant.TimesMass(instant.Solver(stage.Part, a).SolveTransposed(share), true));
                continue;
            }
            PassBack(-1 * stage.Input, instant.Transposed(stage.Part).Times(instant.OverMass(share, true)));
        }
        return formula.Stages.OfType<Stage.Past>()
            .Select(stage => shares[stage.Index])
            .FirstOrDefault(new double[Count]);
    }

    private double[] Forward(StepFormula formula, IReadOnlyList<double[]> past, bool hasData, Observer? observer)
    {
        var values = new double[formula.Slots][];
        foreach (var stage in formula.Stages)
        {
            values[stage.Index] = stage is Stage.Evaluation evaluation
                ? Evaluate(evaluation, Sum(evaluation.Input, values), hasData, observer)
                : past[((Stage.Past)stage).Back];
        }
        return Sum(formula.Result, values)[..Count];
    }

    // With room for the boundary entries, which stay zero: their data are in the forcing.
    private double[] Sum(GridFunction function, double[][] values)
    {
        var sum = new double[system.Space.Total];
        foreach (var (stage, weight) in function.Terms)
        {
            Vectors.AddMultiple(sum, weight, values[stage.Index].AsSpan(0, Count));
        }
        return sum;
    }

    private double[] Evaluate(Stage.Evaluation stage, double[] input, bool hasData, Observer? observer)
    {
        var instant = system.At(stage.Time);
        if (instant.System.Parts.Linearisation is { } origin)
        {
            return hasData
                ? NonlinearStage.Evaluate(origin, system, stage, input)
                : throw new InputException("the step of a nonlinear scheme is no linear operator, and has no norm");
        }
        var forcing = hasData ? system.Forcing.At(stage.Part, stage.Time) : [];
        if (stage.ImplicitWeight is not { } a)
        {
            observer?.Invoke(stage, input);
            var rate = new double[Count];
            forcing.CopyTo(rate, 0);
            Vectors.AddMultiple(rate, -1, instant[stage.Part].Apply(input));
            return instant.OverMass(rate);
        }

        // (M + a A) y = M known + a φ.
        var rightSide = instant.TimesMass(input[..Count]);
        Vectors.AddMultiple(rightSide, a, forcing);
        var y = double.IsFinite(Vectors.MaxAbs(rightSide) * 1e20)
            ? instant.Solver(stage.Part, a).Solve(rightSide)
            : rightSide;
        observer?.Invoke(stage, y);
        return y;
    }
}
