using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>Tells whether a steady scheme is exact for the polynomials that an order needs.</summary>
/// <param name="coarsest">Assembles its coarsest level; null if there is no such scheme.</param>
internal sealed class PolynomialWitness(Func<GridSystem>? coarsest)
{
    private readonly Dictionary<int, bool> isExactAt = [];
    private GridSystem? system;

    /// <summary>
    /// The claim's own degree, and at least one that the equation's highest derivative does not take to zero.
    /// </summary>
    public int? ExactDegree(double claimed)
    {
        try
        {
            system ??= coarsest?.Invoke();
            if (system is null)
            {
                return null;
            }
            var derivatives = system.Problem is Derivative { Order: > 2 and var order } ? order : 2;
            var needed = (int)Math.Ceiling(Math.Max(claimed, 2)) + derivatives - 2;
            var degree = Math.Min(needed, PolynomialClaim.HighestDegree);
            if (!isExactAt.TryGetValue(degree, out var isExact))
            {
                isExactAt[degree] = isExact = new PolynomialClaim(degree).HoldsOn(system);
            }
            return isExact ? degree : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The scheme never promised to take a polynomial.
            return null;
        }
    }
}
