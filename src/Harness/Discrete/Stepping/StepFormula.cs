namespace Mms.Harness.Discrete;

/// <summary>A step as its stepper wrote it: the stages that are used, in order, and the new solution.</summary>
internal sealed record StepFormula(IReadOnlyList<Stage> Stages, GridFunction Result, int Slots)
{
    /// <summary>How many steps back it reaches.</summary>
    public int Depth => Stages.OfType<Stage.Past>().Select(stage => stage.Back).DefaultIfEmpty().Max();

    public bool IsSplit => Stages.Any(stage => stage is Stage.Evaluation { Part: not Part.Whole });

    public bool IsExplicit => !Stages.Any(stage => stage is Stage.Evaluation { ImplicitWeight: not null });

    public static StepFormula Of(Func<TimeStep, GridFunction> advance, double time, double tau)
    {
        var step = new TimeStep(time, tau);
        var result = advance(step);
        var used = result.Terms.Select(term => term.Stage).ToHashSet();
        foreach (var stage in step.Stages.Reverse().OfType<Stage.Evaluation>().Where(used.Contains))
        {
            used.UnionWith(stage.Input.Terms.Select(term => term.Stage));
        }
        if (!used.IsSubsetOf(step.Stages))
        {
            throw new SolveException("the stepper uses a function from another step; take it with Earlier");
        }
        return new([.. step.Stages.Where(used.Contains)], result, step.Stages.Count);
    }

    /// <summary>The step on single numbers, given each earlier value, and what a stage makes of its input.</summary>
    public T Fold<T>(
        Func<int, T> past, Func<Stage.Evaluation, T, T> evaluate, Func<T, double, T, T> addMultiple, T zero)
    {
        var values = new T[Slots];
        T Sum(GridFunction function) =>
            function.Terms.Aggregate(zero, (sum, term) => addMultiple(sum, term.Weight, values[term.Stage.Index]));
        foreach (var stage in Stages)
        {
            values[stage.Index] = stage is Stage.Evaluation evaluation
                ? evaluate(evaluation, Sum(evaluation.Input))
                : past(((Stage.Past)stage).Back);
        }
        return Sum(Result);
    }
}
