using Mms.Harness.Discrete;

namespace Mms.Harness.Producing;

/// <summary>A scheme under a stepper, on one level.</summary>
/// <param name="Run">The steps, and the system at the end.</param>
/// <param name="FrozenAt">The steady system with the coefficients of a time.</param>
/// <param name="InTimeAlone">
/// The same grid with so many steps and no error in space. It holds nothing of the run.
/// </param>
internal sealed record Evolution(SteppedRun Run, Func<double, GridSystem> FrozenAt, Func<int, SolvedLevel> InTimeAlone);
