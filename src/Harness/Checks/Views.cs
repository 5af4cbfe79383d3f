using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Producing;

namespace Mms.Harness.Checks;

/// <summary>The views of a level that claims can ask for.</summary>
internal static class Views
{
    private const string InCSharp = "a scheme in C#";
    private const string Steady = "a steady problem: a study with no time and no stepper";

    /// <summary>Every level has its errors.</summary>
    public static readonly View<ErrorMeter> Errors = new("a solution", sight => sight.Meter);

    public static readonly View<LinearSystem> Operators =
        new(InCSharp, sight => sight.Operators) { IsOfTheGrid = true, TakesAMatrix = true };

    /// <summary>
    /// For a trend in the steady problem's solutions. Under a stepper L need not even have an inverse.
    /// </summary>
    public static readonly View<LinearSystem> SteadyOperators =
        new(Steady, sight => sight.Level.Steady) { TakesAMatrix = true };

    /// <summary>For a trend in the operators, which one grid with many time steps cannot show.</summary>
    public static readonly View<LinearSystem> RefinedOperators = new(
        $"{InCSharp} on a sequence of grids",
        sight => sight.Level.Evolution is { Run.Evolution.IsTimeAlone: true } ? null : sight.Operators)
    {
        IsOfTheGrid = true,
    };

    /// <summary>The scheme itself, which can be given other problems on its grid.</summary>
    public static readonly View<GridSystem> Scheme = new(InCSharp, sight => sight.Operators) { IsOfTheGrid = true };

    /// <summary>The scheme's solution: the steady one, or that at the end of a run.</summary>
    public static readonly View<SchemeErrors> Solution =
        new(InCSharp, sight => sight.Level.Scheme is { } system ? new(system, sight.Meter) : null);

    public static readonly View<SchemeErrors> SteadySolution =
        new(Steady, sight => sight.Level.Steady is { } system ? new(system, sight.Meter) : null);

    /// <summary>A nonlinear step is no operator S.</summary>
    public static readonly View<SteppedRun> LinearSteps = new(
        "a stepper, and under it a linear scheme",
        sight => sight.Level.Evolution?.Run is { Evolution.IsNonlinear: false } run ? run : null);

    public static readonly View<OutsideMatrix> Matrix = new("a solver's matrix", sight => sight.Level.Matrix);
}
