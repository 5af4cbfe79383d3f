namespace Mms.Harness;

/// <summary>What the evidence says of a claim.</summary>
public enum Verdict
{
    /// <summary>The theorem's hypothesis is not met here.</summary>
    NotApplicable,

    /// <summary>The evidence supports the claim.</summary>
    Pass,

    /// <summary>The evidence cannot tell. This never counts as a pass.</summary>
    Inconclusive,

    /// <summary>The evidence refutes the claim.</summary>
    Fail,
}
