namespace Mms.Harness.Producing;

/// <summary>Whether a matrix's row is the equation at a point, or that times the point's volume.</summary>
internal enum RowScale { Pointwise, Integrated }

/// <summary>The names of a solver's matrix and weights, and the scale of its rows if the study states that.</summary>
internal sealed record MatrixFiles(string Matrix, string? Weights, RowScale? Rows);
