namespace Mms.Schemes;

/// <summary>
/// The function R of the cell Péclet number θ = h b/(2k) that makes a central scheme monotone. Equation numbers are
/// Vabishchevich's (1994).
/// </summary>
public sealed class Regularizer
{
    private const double SmallTheta = 0.25;

    private readonly int order;
    private readonly Func<double, double> ofMagnitude;

    // Whether 1 + R ≥ |θ| for every θ.
    private readonly bool isAlwaysMonotone;

    private Regularizer(string name, Func<double, double> ofMagnitude, int order, bool isAlwaysMonotone)
    {
        Name = name;
        this.ofMagnitude = ofMagnitude;
        this.order = order;
        this.isAlwaysMonotone = isAlwaysMonotone;
    }

    /// <summary>R = 0.</summary>
    public static Regularizer Central { get; } = new("central", _ => 0, order: 2, isAlwaysMonotone: false);

    /// <summary>R = |θ|.</summary>
    public static Regularizer Upwind { get; } = new("upwind", theta => theta, order: 1, isAlwaysMonotone: true);

    /// <summary>R = θ coth θ − 1, (35).</summary>
    public static Regularizer Exponential { get; } =
        new("exponential", ThetaCothThetaLessOne, order: 2, isAlwaysMonotone: true);

    /// <summary>R = 0 while |θ| ≤ 1, and then |θ|, (39).</summary>
    public static Regularizer Hybrid { get; } =
        new("hybrid", theta => theta <= 1 ? 0 : theta, order: 2, isAlwaysMonotone: true);

    /// <summary>R = θ²/(1 + |θ|), (41) and (42).</summary>
    public static Regularizer Samarskii { get; } =
        new("samarskii", theta => theta * (theta / (1 + theta)), order: 2, isAlwaysMonotone: true);

    internal string Name { get; }

    /// <summary>R = κ |θ|, (37).</summary>
    public static Regularizer Linear(double kappa = 1)
    {
        RequireNonNegative(kappa);
        return new("linear", theta => kappa * theta, order: 1, isAlwaysMonotone: kappa >= 1);
    }

    /// <summary>R = κ θ², (34) and (36).</summary>
    public static Regularizer Quadratic(double kappa = 1.0 / 3)
    {
        RequireNonNegative(kappa);
        return new("quadratic", theta => kappa * theta * theta, order: 2, isAlwaysMonotone: kappa > 0.25);
    }

    internal double At(double theta) => ofMagnitude(Math.Abs(theta));

    /// <summary>The order of the regularized scheme. With no velocity, it is the central one.</summary>
    internal int OrderFor(ConvectionDiffusion problem) => problem.HasVelocity ? order : 2;

    /// <summary>The diffusion and the velocity that take the place of k and b over a step.</summary>
    internal (double K, double B) Perturb(Perturbation perturbation, double k, double b, CellStep step)
    {
        var factor = 1 + At(step.Peclet(b, k));
        return perturbation == Perturbation.Diffusion ? (k * factor, b) : (k, b / factor);
    }

    /// <summary>
    /// The maximum principle and its bound, for the forms that have one: (13) by rows, (14) by columns.
    /// </summary>
    internal Claim[] Monotonicity(ConvectionDiffusion problem, CellPeclet peclet)
    {
        if (problem is { Form: ConvectionForm.Symmetric, HasVelocity: true })
        {
            return [];
        }
        var norm = problem.Form == ConvectionForm.Divergent ? Norm.L1 : Norm.Max;
        var isMonotone = isAlwaysMonotone || peclet.KeepsSigns;
        var condition = this == Central ? "|θ| ≤ 1" : "1 + R(θ) ≥ |θ|";
        var hypothesis = $"{condition}, and {peclet}";
        return
        [
            Claim.MaximumPrinciple().Provided(isMonotone, hypothesis),
            Claim.APrioriBound(norm).Provided(isMonotone, hypothesis),
        ];
    }

    private static void RequireNonNegative(double kappa)
    {
        if (kappa < 0 || !double.IsFinite(kappa))
        {
            throw new InputException("kappa must not be negative");
        }
    }

    private static double ThetaCothThetaLessOne(double theta)
    {
        if (theta >= SmallTheta)
        {
            return theta / Math.Tanh(theta) - 1;
        }
        // Near zero that difference cancels. This is Lambert's continued fraction, six deep and over one denominator.
        var square = theta * theta;
        var numerator = square * (45045 + square * (2772 + square * 27));
        var denominator = 135135 + square * (17325 + square * (378 + square));
        return numerator / denominator;
    }
}
