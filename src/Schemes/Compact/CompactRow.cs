namespace Mms.Schemes;

/// <summary>The weights of one row in floating point. Each stencil starts at a position along the axis.</summary>
internal sealed record CompactRow(int LeftStart, double[] Alpha, int RightStart, double[] Beta)
{
    /// <summary>Σ |β|, where Σ β = 1. It grows without bound as the nodes near a singular arrangement.</summary>
    public double Growth => Beta.Sum(Math.Abs);
}
