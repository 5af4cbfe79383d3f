using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A claim about operators, tested on the matrices that an outside solver writes.</summary>
internal sealed class OutsideMatrixClaim(Claim claim, Problem problem, bool statesItsRows)
    : Claim<OutsideMatrix>(Views.Matrix, claim.Check, claim.Subject)
{
    private const string MayBeScale =
        "If the rows hold their volumes, as in finite elements, state matrix-rows = \"integrated\".";

    /// <summary>The checks that such a matrix serves.</summary>
    public static IReadOnlyList<string> Checks { get; } = [.. MatrixClaims.Checks, CheckNames.Conservation];

    internal override string Statement => claim.Statement;

    // Rows that hold their volumes make a bound grow as the volumes shrink.
    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var line = claim.Conclude(findings);
        return !statesItsRows && line.NeedsFinerLevels ? line.Adding(MayBeScale) : line;
    }

    private protected override Finding Examine(OutsideMatrix level) =>
        new OutsideMatrixTest(problem, level).Test(claim);
}
