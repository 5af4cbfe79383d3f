using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>What the form of the convection term means to any scheme.</summary>
internal static class ConvectionForms
{
    public static string OperatorName(this ConvectionForm form) => form switch
    {
        Nondivergent => "C1",
        Divergent => "C2",
        _ => "C0",
    };

    /// <summary>s in C = (1 − s) C1 + s C2.</summary>
    public static double DivergentShare(this ConvectionForm form) => form switch
    {
        Nondivergent => 0,
        Divergent => 1,
        _ => 0.5,
    };

    /// <summary>Whether the whole of the equation's left side is the divergence of a flux.</summary>
    public static bool IsConservationLaw(this ConvectionDiffusion problem) =>
        problem.Form == Divergent || !problem.HasVelocity;
}
