using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>What a check's name claims of a matrix that has no grid behind it.</summary>
internal static class MatrixClaims
{
    /// <summary>The checks that need nothing but a matrix and its weights.</summary>
    public static IReadOnlyList<string> Checks { get; } =
        [CheckNames.Adjointness, CheckNames.PositiveDefinite, CheckNames.MaximumPrinciple, CheckNames.APrioriBound];

    /// <summary>Adjointness is A* = B, or A* = −B if skew. B is A itself unless the matrix has a partner.</summary>
    public static Claim Of(string check, BareMatrix matrix, bool isSkew)
    {
        if (check != CheckNames.Adjointness)
        {
            return DefaultClaims.Of(check, problem: null, stated: []).Single();
        }
        var partner = matrix.Adjoint is null ? Discretization.Main : BareMatrix.Partner;
        return isSkew
            ? Claim.NegativeAdjoint(Discretization.Main, partner)
            : Claim.Adjoint(Discretization.Main, partner);
    }
}
