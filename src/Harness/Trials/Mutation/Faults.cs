using static Mms.Harness.Trials.GeometryFaults;
using static Mms.Harness.Trials.InputFaults;
using static Mms.Harness.Trials.OutputFaults;

namespace Mms.Harness.Trials;

/// <summary>
/// Faults that can be planted in any scheme, since they touch only what goes into it or comes out of it.
/// </summary>
internal static class Faults
{
    private const string FinerLevels =
        "an error of first order hides under a scheme of first order, or on coarse levels: "
        + "add finer levels, or keep a baseline";

    private const string SecondOrder =
        "an error of first order in time hides under a stepper of first order, or a time step that goes as h²: "
        + "study time alone, or keep a baseline";

    private const string Structure = "claim adjointness, conservation or polynomial-exactness, which see a single row";
    private const string Stronger = "claim an order, and give the term a weight like that of the others";

    public static readonly Fault[] General =
    [
        new("convection-sign", Stronger, Scaling(-1, "velocity", "stream-function")),
        new("convection-dropped", Stronger, Scaling(0, "velocity", "stream-function")),
        new("coefficient-factor", Stronger, Scaling(2, "diffusion", "a")),
        new("coefficient-half-cell-off", FinerLevels, InCoefficients((_, value, grid) => Shifted(value, grid))),
        new("coefficient-axes-swapped", "use coefficients that are not symmetric in x and y",
            InCoefficients((_, value, grid) => Swapped(value, grid))),
        new("convection-form", "use a velocity whose divergence is not zero", InTheOtherForm),
        new("source-sign", Stronger, InSource((value, _) => -value)),
        new("source-half-cell-off", FinerLevels, InSource(Shifted)),
        new("source-axes-swapped", "use a solution that is not symmetric in x and y", InSource(Swapped)),
        new("operator-factor", "claim polynomial-exactness, or add finer levels", InOperators((a, _) => 1.02 * a)),
        new("operator-transposed", "use a velocity or a grid that makes the operator far from self-adjoint",
            InOperators((a, _) => Transposed(a))),
        new("one-row-scaled", Structure, InOperators((a, row) => RowsScaled(a, 1.5, i => i == row))),
        new("one-entry-dropped", Structure, InOperators(WithoutStrongestNeighbour)),
        new("boundary-rows-scaled", Structure, InOperators((a, _) => RowsScaled(a, 0.5, a.TouchesBoundary))),
        new("boundary-value-zero", "use boundary data that are not zero", InBoundaryValues((_, _, _) => 0)),
        new("boundary-value-half-cell-off", FinerLevels,
            InBoundaryValues((u, point, step) => u(point with { X = point.X + step / 2 }))),
        new("wrong-weight", "claim adjointness or conservation, which use the weights", WithWrongWeights),
    ];

    /// <summary>These change nothing without a flux side or curved coordinates.</summary>
    public static readonly Fault[] Geometric =
    [
        new("flux-closure-first-order", FinerLevels, WithFirstOrderClosure),
        new("flux-normal-flipped", "use a solution whose flux through the side is not zero", WithFlippedNormals),
        new("boundary-volume-whole", Structure, InOperators((a, _) => OverWholeVolumes(a))),
        new("metric-factor-dropped", "use a solution that varies with the radius", WithoutMetricFactor),
    ];

    /// <summary>These need a stepper.</summary>
    public static readonly Fault[] InTime =
    [
        Fault.InSteps("source-wrong-time", SecondOrder, TimeFaults.LateSource),
        Fault.InSteps("boundary-wrong-time", SecondOrder, TimeFaults.LateBoundary),
        Fault.InSteps("stage-weight", "study time alone, on a solution that varies in time", TimeFaults.WrongWeight),
        Fault.InSteps("stage-clock-frozen", SecondOrder, TimeFaults.FrozenClock),
    ];

    public static readonly Fault[] All = [.. General, .. Geometric, .. InTime];
}
