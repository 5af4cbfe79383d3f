namespace Mms.Schemes;

/// <summary>Which coefficient a regularizer changes.</summary>
public enum Perturbation
{
    /// <summary>k becomes k (1 + R).</summary>
    Diffusion,

    /// <summary>b becomes b/(1 + R).</summary>
    Velocity,
}
