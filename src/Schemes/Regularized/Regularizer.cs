namespace Mms.Schemes;

/// <summary>Which coefficient a regularizer changes.</summary>
public enum Perturbation
{
    /// <summary>k becomes k (1 + R).</summary>
    Diffusion,

    /// <summary>b becomes b/(1 + R).</summary>
    Velocity,
}

/// <summary>
/// The function R of the cell Péclet number θ = h b/(2k) that makes a central scheme monotone. Equation numbers are Vabishchevich's (1994).
/// </summary>
public sealed class Regularizer
{
    private readonly Func<double, double> ofMagnitude;

    private Regularizer(string name, int order, bool isAlwaysMonotone, Func<double, double> ofMagnitude) =>
        (Name, Order, IsAlwaysMonotone, this.ofMagnitude) = (name, order, isAlwaysMonotone, ofMagnitude);

    /// <summary>R = 0.</summary>
    public static Regularizer Central { get; } = new("central", 2, false, _ => 0);

    /// <summary>R = |θ|.</summary>
    public static Regularizer Upwind { get; } = new("upwind", 1, true, theta => theta);

    /// <summary>R = θ coth θ − 1, (35).</summary>
    public static Regularizer Exponential { get; } = new("exponential", 2, true, ThetaCothThetaLessOne);

    /// <summary>R = 0 while |θ| ≤ 1, and then |θ|, (39).</summary>
    public static Regularizer Hybrid { get; } = new("hybrid", 2, true, theta => theta <= 1 ? 0 : theta);

    /// <summary>R = θ²/(1 + |θ|), (41) and (42).</summary>
    public static Regularizer Samarskii { get; } = new("samarskii", 2, true, theta => theta * (theta / (1 + theta)));

    internal string Name { get; }

    internal int Order { get; }

    /// <summary>Whether 1 + R ≥ |θ| for every θ.</summary>
    internal bool IsAlwaysMonotone { get; }

    /// <summary>R = κ |θ|, (37).</summary>
    public static Regularizer Linear(double kappa = 1) => new("linear", 1, Checked(kappa) >= 1, theta => kappa * theta);

    /// <summary>R = κ θ², (34) and (36).</summary>
    public static Regularizer Quadratic(double kappa = 1.0 / 3) =>
        new("quadratic", 2, Checked(kappa) > 0.25, theta => kappa * theta * theta);

    internal double At(double theta) => ofMagnitude(Math.Abs(theta));

    /// <summary>The diffusion and the velocity that take the place of k and b over a step.</summary>
    internal (double K, double B) Perturb(Perturbation perturbation, double k, double b, CellStep step)
    {
        var factor = 1 + At(step.Peclet(b, k));
        return perturbation == Perturbation.Diffusion ? (k * factor, b) : (k, b / factor);
    }

    /// <summary>The maximum principle and its bound, for the forms that have one: (13) by rows, (14) by columns.</summary>
    internal IEnumerable<Claim> MonotoneClaims(ConvectionDiffusion problem, CellPeclet peclet) =>
        problem is { Form: ConvectionForm.Symmetric, HasVelocity: true } ? [] :
            new[] { Claim.MaximumPrinciple(), Claim.APrioriBound(problem.Form == ConvectionForm.Divergent ? Norm.L1 : Norm.Max) }
                .Select(claim =>
                    claim.Provided(IsAlwaysMonotone || peclet.KeepsSigns,
                        $"{(this == Central ? "|θ| ≤ 1" : "1 + R(θ) ≥ |θ|")}, and {peclet}"));

    private static double Checked(double kappa) =>
        kappa >= 0 && double.IsFinite(kappa) ? kappa : throw new InputException("kappa must not be negative");

    // Lambert's continued fraction, six deep and over one denominator, near zero, where the difference cancels.
    private static double ThetaCothThetaLessOne(double theta)
    {
        var square = theta * theta;
        return theta < 0.25
            ? square * (45045 + square * (2772 + square * 27)) / (135135 + square * (17325 + square * (378 + square)))
            : theta / Math.Tanh(theta) - 1;
    }
}
