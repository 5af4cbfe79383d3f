namespace Mms.Harness;

/// <summary>The three ways to write convection. They differ when div v ≠ 0.</summary>
public enum ConvectionForm
{
    /// <summary>C1 u = v·grad u.</summary>
    Nondivergent,

    /// <summary>C2 u = div(v u).</summary>
    Divergent,

    /// <summary>C0 = (C1 + C2)/2.</summary>
    Symmetric,
}
