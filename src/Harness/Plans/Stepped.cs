using Mms.Harness.Plans;

namespace Mms.Harness;

/// <summary>Puts a scheme under a stepper.</summary>
public static class Stepped
{
    /// <summary>The scheme for unsteady problems. A study or the battery takes it as it does any other.</summary>
    public static IScheme WithStepper(this IScheme scheme, IStepper stepper) =>
        new SteppedScheme((scheme as SteppedScheme)?.Scheme ?? scheme, stepper);
}
