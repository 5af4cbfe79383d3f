using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads the values of a study file as formulas that know their place.</summary>
internal static class TomlFormulas
{
    /// <summary>The components of a formula or of nested lists of formulas, row by row.</summary>
    public static Formula[] Formulas(this TomlValue value, Scope scope)
    {
        if (!value.IsList)
        {
            return Formula.Of(value.Tensor(scope), value.Origin, scope.Dimension, value.FormulaText());
        }
        var items = value.Items();
        return items.Count > 0
            ? [.. items.SelectMany(item => item.Formulas(scope))]
            : throw value.Fault("the list is empty");
    }

    public static Formula Scalar(this TomlValue value, Scope scope) =>
        value.Formulas(scope) is [var only] ? only : throw value.Fault("one scalar formula is needed here");

    /// <summary>A condition on the coordinates.</summary>
    public static Formula Region(this TomlValue value, Scope scope)
    {
        var space = scope.Copy(scope.Dimension);
        value.Scalar(space);
        return Formula.ParseRegion(value.FormulaText(), value.Origin, space);
    }

    public static double Positive(this TomlValue value) =>
        value.Number() > 0 ? value.Number() : throw value.Fault("a positive number is needed here");

    public static void Define(this TomlValue value, Scope scope, string name, Tensor meaning) =>
        value.Blame(() => scope.Define(name, meaning));

    /// <summary>Gives this value's place to a complaint from code that does not know it.</summary>
    public static T Blame<T>(this TomlValue value, Func<T> work) => value.With(work, run => run());

    public static void Blame(this TomlValue value, Action check) => value.Blame(() =>
    {
        check();
        return true;
    });
}
