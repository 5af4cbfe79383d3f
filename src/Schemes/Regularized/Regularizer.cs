namespace Mms.Schemes;

/// <summary>
/// The function R of the cell Péclet number θ = h b/(2k) that makes a central scheme monotone. Equation numbers are
/// Vabishchevich's (1994).
/// </summary>
public sealed class Regularizer
{
    private const double SmallTheta = 0.25;

    // Null where a formula does not show it.
    private readonly double? order;
    private readonly Func<double, double> ofTheta;

    private Regularizer(string name, string place, Func<double, double> ofTheta, double? order)
    {
        Name = name;
        Place = place;
        this.ofTheta = ofTheta;
        this.order = order;
    }

    /// <summary>R = 0.</summary>
    public static Regularizer Central { get; } = new("central", "(20), (23)", _ => 0, order: 2);

    /// <summary>R = |θ|.</summary>
    public static Regularizer Upwind { get; } =
        new("upwind", "(27), (29)", Math.Abs, order: 1) { IsAlwaysMonotone = true };

    /// <summary>R = θ coth θ − 1, (35).</summary>
    public static Regularizer Exponential { get; } =
        new("exponential", "(35)", Even(ThetaCothThetaLessOne), order: 2) { IsAlwaysMonotone = true };

    /// <summary>R = 0 while |θ| ≤ 1, and then |θ|, (39).</summary>
    public static Regularizer Hybrid { get; } =
        new("hybrid", "(39)", Even(theta => theta <= 1 ? 0 : theta), order: 2) { IsAlwaysMonotone = true };

    /// <summary>R = θ²/(1 + |θ|), (41) and (42).</summary>
    public static Regularizer Samarskii { get; } =
        new("samarskii", "(41), (42)", Even(theta => theta * (theta / (1 + theta))), order: 2)
        {
            IsAlwaysMonotone = true,
        };

    internal string Name { get; }

    /// <summary>Where the paper states the scheme and its order.</summary>
    internal string Place { get; }

    // Whether 1 + R ≥ |θ| for every θ.
    private bool IsAlwaysMonotone { get; init; }

    // Where 1 + R = |θ|, a node loses a neighbour. A formula can do that over a whole range of θ, and so cut nodes off
    // from the boundary; it is held to the strict (33).
    private bool IsHeldStrictly { get; init; }

    private string SignCondition => this switch
    {
        { IsHeldStrictly: true } => "1 + R(θ) > |θ|",
        _ when this == Central => "|θ| ≤ 1",
        _ => "1 + R(θ) ≥ |θ|",
    };

    /// <summary>R = κ |θ|, (37).</summary>
    public static Regularizer Linear(double kappa = 1)
    {
        RequireNonNegative(kappa);
        return new("linear", "(37)", theta => kappa * Math.Abs(theta), order: 1) { IsAlwaysMonotone = kappa >= 1 };
    }

    /// <summary>R = κ θ², (34) and (36).</summary>
    public static Regularizer Quadratic(double kappa = 1.0 / 3)
    {
        RequireNonNegative(kappa);
        return new("quadratic", "(34)", theta => kappa * theta * theta, order: 2) { IsAlwaysMonotone = kappa > 0.25 };
    }

    /// <summary>The user's own R. It need not be even, so it is only for schemes in which θ has an axis.</summary>
    internal static Regularizer Formula(OptionFunction r)
    {
        if (r.OrderAtZero <= 0)
        {
            throw new InputException("r must tend to 0 with theta, or the scheme approximates another equation");
        }
        var order = r.OrderAtZero > 2 ? 2 : r.OrderAtZero;
        return new("formula", "(32), (44)", r.At, order) { IsHeldStrictly = true };
    }

    internal double At(double theta) => ofTheta(theta);

    internal bool HasKnownOrder(ConvectionDiffusion problem) => order is not null || !problem.HasVelocity;

    /// <summary>The order of the regularized scheme. With no velocity, it is the central one.</summary>
    internal double OrderFor(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity)
        {
            return 2;
        }
        return order ?? throw new InvalidOperationException("the order of R at 0 is not known");
    }

    /// <summary>(33) and (45), at a θ that is known to this relative rounding.</summary>
    internal bool KeepsSignsAt(double theta, double rounding) => IsHeldStrictly
        ? 1 + At(theta) > Math.Abs(theta) * (1 + rounding)
        : 1 + At(theta) >= Math.Abs(theta) * (1 - rounding);

    /// <summary>The diffusion and the velocity that take the place of k and b over a step.</summary>
    internal (double K, double B) Perturb(Perturbation perturbation, double k, double b, CellStep step)
    {
        var theta = step.Peclet(b, k);
        var factor = 1 + At(theta);
        if (perturbation == Perturbation.Diffusion)
        {
            return (k * factor, b);
        }
        if (factor == 0)
        {
            throw new InputException(
                FormattableString.Invariant($"1 + r is zero at theta = {theta:G6}, and the velocity is divided by it"));
        }
        return (k, b / factor);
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
        var isMonotone = IsAlwaysMonotone || peclet.KeepsSigns;
        var hypothesis = $"{SignCondition}, and {peclet}";
        return
        [
            Claim.MaximumPrinciple().Provided(isMonotone, hypothesis),
            Claim.APrioriBound(norm).Provided(isMonotone, hypothesis),
        ];
    }

    private static Func<double, double> Even(Func<double, double> ofMagnitude) => theta => ofMagnitude(Math.Abs(theta));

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
