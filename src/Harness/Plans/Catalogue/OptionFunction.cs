namespace Mms.Harness;

/// <summary>A scheme's option that is a formula in one variable.</summary>
public sealed class OptionFunction
{
    private readonly CompiledFormula compiled;
    private readonly string origin;
    private readonly string variable;

    internal OptionFunction(Expr expr, string origin, string variable)
    {
        compiled = expr.Compile();
        this.origin = origin;
        this.variable = variable;
        OrderAtZero = expr.OrderAtZero();
    }

    /// <summary>
    /// A power p for which the function is O(|x|^p) on both sides of zero: the leading one of its series, or that of
    /// the remainder if all the terms that are kept cancel. Null if there is no series in powers, as for log |x|.
    /// </summary>
    public double? OrderAtZero { get; }

    /// <summary>The value. One that is not finite is refused, with the option's place in the study.</summary>
    public double At(double argument)
    {
        var value = compiled(argument, 0, 0, 0);
        if (double.IsFinite(value))
        {
            return value;
        }
        throw new InputException($"{origin} is not finite ({value.Show()}) at {variable} = {argument.Show("G6")}; "
            + "give its value there with if(…)");
    }
}
