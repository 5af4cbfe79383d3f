namespace Mms.Harness.Problems;

/// <summary>
/// One named part of an equation's left side, applied to the solution: an expression for each equation.
/// </summary>
internal sealed record Term(string Name, params Expr[] Values);
