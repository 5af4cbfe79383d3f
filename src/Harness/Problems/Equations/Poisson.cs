using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>−Δu + c u = f. Any scheme for convection and diffusion takes it too.</summary>
public sealed class Poisson : ConvectionDiffusion
{
    /// <summary>The problem whose solution is this formula.</summary>
    public Poisson(int dimension, string solution)
        : this(ProblemData.Parse(dimension, solution))
    {
    }

    internal Poisson(ProblemData data)
        : base(data, ConvectionForm.Nondivergent)
    {
    }

    internal override string Equation => "poisson";

    internal override Problem With(ProblemData data) => new Poisson(data);
}
