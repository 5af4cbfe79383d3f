using Mms.Harness.Problems;

namespace Mms.Harness;

// The named parameters that a scheme can read.
public abstract partial class Problem
{
    /// <summary>A parameter that is a number. One that the problem does not have, or that varies, is refused.</summary>
    public double Parameter(string name)
    {
        if (ParameterNamed(name).Components is not [var only] || Axes.Any(only.Expr.DependsOn))
        {
            throw new InputException($"the scheme needs the parameter '{name}' to be one constant number; "
                + $"a scheme reads one that varies, or has components, with Coefficient(\"{name}\", point)");
        }
        return only.At(default, Now);
    }

    /// <summary>A parameter that may vary, at a point. The components of a matrix are numbered row by row.</summary>
    public double Coefficient(string name, Point point, int component = 0) =>
        ParameterNamed(name).Components.ElementAtOrDefault(component)?.At(point, Now)
        ?? throw new InputException($"the scheme asks for component {component} of '{name}', which has fewer");

    private NamedParameter ParameterNamed(string name) => Data.Parameters.GetValueOrDefault(name)
        ?? throw new InputException(
            $"the scheme asks for an {Wording.Unknown("parameter", name, Data.Parameters.Keys)}");
}
