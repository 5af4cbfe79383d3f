namespace Mms.Schemes;

/// <summary>k_i = F(t + c_i τ, y + τ Σ a_ij k_j), and y⁺ = y + τ Σ b_i k_i.</summary>
/// <param name="tableau">The coefficients.</param>
/// <param name="name">The name by which a study asks for the stepper.</param>
public sealed class RungeKuttaStepper(ButcherTableau tableau, string name = "runge-kutta") : IStepper
{
    private const string Gamma = "1 - 1/sqrt(2)";
    private const string OneLessGamma = "1/sqrt(2)";

    /// <summary>Heun's explicit method of order 2.</summary>
    public static RungeKuttaStepper Heun { get; } = new(new([["0", "0"], ["1", "0"]], ["1/2", "1/2"]), "heun");

    /// <summary>Shu and Osher's strong-stability-preserving method of order 3.</summary>
    public static RungeKuttaStepper Ssprk3 { get; } = new(
        new([["0", "0", "0"], ["1", "0", "0"], ["1/4", "1/4", "0"]], ["1/6", "1/6", "2/3"]), "ssprk3");

    /// <summary>The classical method of order 4.</summary>
    public static RungeKuttaStepper Rk4 { get; } = new(
        new(
            [["0", "0", "0", "0"], ["1/2", "0", "0", "0"], ["0", "1/2", "0", "0"], ["0", "0", "1", "0"]],
            ["1/6", "1/3", "1/3", "1/6"]),
        "rk4");

    /// <summary>The L-stable diagonally implicit method of order 2, with γ = 1 − 1/√2.</summary>
    public static RungeKuttaStepper Sdirk2 { get; } =
        new(new([[Gamma, "0"], [OneLessGamma, Gamma]], [OneLessGamma, Gamma]), "sdirk2");

    /// <inheritdoc/>
    public string Name => name;

    /// <summary>The order that the conditions give. A tableau that meets none is held to the first.</summary>
    public double Order => Math.Max(1, tableau.Order);

    /// <inheritdoc/>
    public ButcherTableau Tableau => tableau;

    /// <inheritdoc/>
    public GridFunction Advance(TimeStep step)
    {
        List<GridFunction> rates = [];
        GridFunction Advanced(IReadOnlyList<double> weights) =>
            rates.Zip(weights, (rate, weight) => step.Tau * weight * rate).Aggregate(step.Y, (sum, term) => sum + term);

        foreach (var (i, row) in tableau.A.Index())
        {
            rates.Add(Rate(step, step.Time + tableau.C[i] * step.Tau, step.Tau * row[i], Advanced(row)));
        }
        return Advanced(tableau.B);
    }

    // F of an implicit stage would multiply the rounding of its solve by ‖L‖, so the rate comes from its equation.
    private static GridFunction Rate(TimeStep step, double time, double weight, GridFunction known) =>
        weight == 0 ? step.F(time, known) : (step.Solve(time, weight, known) - known) / weight;
}
