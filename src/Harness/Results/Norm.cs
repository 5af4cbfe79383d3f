namespace Mms.Harness;

/// <summary>A norm of grid functions, with the node weights V.</summary>
public enum Norm
{
    /// <summary>sqrt(Σ V e²). The error of a scheme that is assembled by elements is sqrt(∫ e²).</summary>
    L2,

    /// <summary>max |e|.</summary>
    Max,

    /// <summary>Σ V |e|.</summary>
    L1,

    /// <summary>sqrt((A e, e)), for the operator given to <see cref="Discretization.WithEnergy"/>, or else L.</summary>
    Energy,

    /// <summary>sqrt(∫ |grad e|²), for a scheme that is assembled by elements.</summary>
    H1,
}
