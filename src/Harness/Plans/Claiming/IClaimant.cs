using Mms.Harness.Producing;

namespace Mms.Harness.Plans;

/// <summary>Whoever makes the claims of a run: a scheme, a stepper and the study, together.</summary>
internal interface IClaimant
{
    /// <summary>Levels come in order.</summary>
    List<Claim> On(SolvedLevel level);
}

/// <summary>Claims that are the same on every level.</summary>
internal sealed class FixedClaims(List<Claim> claims) : IClaimant
{
    public List<Claim> On(SolvedLevel level) => claims;
}
