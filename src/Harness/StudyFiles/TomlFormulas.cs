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
        return items.Count > 0 ? [.. items.SelectMany(item => item.Formulas(scope))] : throw value.Fault("the list is empty");
    }

    public static Formula Scalar(this TomlValue value, Scope scope) =>
        value.Formulas(scope) is [var only] ? only : throw value.Fault("one scalar formula is needed here");
}
