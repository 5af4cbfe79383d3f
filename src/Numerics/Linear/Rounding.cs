namespace Mms.Numerics;

internal static class Rounding
{
    /// <summary>The unit round-off of a double, 2⁻⁵³.</summary>
    public const double Unit = 1.1102230246251565e-16;
}
