namespace Mms.Harness.Formats;

/// <summary>A formula to export, and where it came from.</summary>
internal sealed record ExportedFormula(Expr Expr, string Origin);

/// <summary>The functions that a solver needs: a solution and a gradient for each field, a source for each equation.</summary>
internal sealed record ExportedProblem(
    IReadOnlyList<string> Fields, ExportedFormula[] Exact, ExportedFormula[] Sources, ExportedFormula[][] Gradients);
