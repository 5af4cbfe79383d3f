using static System.FormattableString;

namespace Mms.Tests;

internal enum Steps { None, Joint, Squared, Held, Uneven, Alone }

/// <summary>
/// A small, well-posed study of a right scheme, drawn at random. It crosses schemes, sides, norms, steppers, ways to
/// refine time and the keys of a study, since faults lie where features meet. A new feature joins it here.
/// </summary>
internal sealed record Scenario(int Seed)
{
    public int Dimension { get; init; }

    public string Scheme { get; init; }

    public string Stepper { get; init; }

    public Steps Steps { get; init; }

    public string Side { get; init; }

    public double Size { get; init; }

    public double Reaction { get; init; }

    public string Velocity { get; init; }

    public bool IsMapped { get; init; }

    public bool HasRegion { get; init; }

    public bool IsUpToAConstant { get; init; }

    /// <summary>The study's, in place of the scheme's own; null to leave those.</summary>
    public Norm? Norm { get; init; }

    /// <summary>More keys of the scheme's table.</summary>
    public string Keys { get; init; } = "";

    public int[] Cells => Dimension == 1 ? [16, 32, 64, 128] : [6, 12, 24, 48];

    /// <summary>All but the scheme's table.</summary>
    public string Head => $"""
        [problem]
        equation = "convection-diffusion"
        solution = "{Solution}"
        {(Velocity is null ? "" : $"velocity = [{string.Join(", ", Enumerable.Repeat($"'{Velocity}'", Dimension))}]")}
        {(Reaction == 0 ? "" : Invariant($"reaction = {Reaction}"))}
        {(IsUpToAConstant ? "up-to-constant = ['u']" : "")}
        [domain]
        box = [{string.Join(", ", Enumerable.Repeat("[0, 1]", Dimension))}]
        {(Steps == Steps.None ? "" : "time = [0, 0.5]")}
        {(HasRegion ? "errors-where = 'x < 0.7'" : "")}
        {Boundary}
        [grid]
        {Grid}

        """;

    public string Toml => $"""
        {Head}
        [[scheme]]
        name = "{Scheme}"
        {(Steps == Steps.None ? "" : $"stepper = '{Stepper}'")}
        {NormsKey}
        {Keys}

        """;

    public string NormsKey => Norm is { } norm ? $"norms = ['{Names.Of(norm)}']" : "";

    private string Solution
    {
        get
        {
            var x = Side == "periodic" ? "sin(2*pi*x + 0.4)/2" : "x";
            var y = Dimension == 2 ? " + y" : "";
            var t = Steps == Steps.None ? "" : " + 2*t";
            return Invariant($"{Size}*exp({x}/2)*sin(2*{x}{y}{t} + 0.3)");
        }
    }

    private string Boundary => Side switch
    {
        "dirichlet" => "",
        "periodic" => "[[boundary]]\nside = ['xmin', 'xmax']\nkind = 'periodic'",
        "robin" => "[[boundary]]\nside = 'xmax'\nkind = 'robin'\nalpha = 2",
        _ => "[[boundary]]\nside = 'xmax'\nkind = 'neumann'",
    };

    private string Grid
    {
        get
        {
            int[] steps = Steps switch
            {
                Steps.Squared => [4, 16, 64, 256],
                Steps.Held => [Dimension == 1 ? 400 : 40],
                Steps.Uneven => [8, 32, 64, 128],
                Steps.Alone => [16, 32, 64, 128],
                _ => Cells,
            };
            var map = string.Join(", ", Enumerable.Repeat("'s + 0.05*sin(2*pi*s)'", Dimension));
            return $"cells = [{(Steps == Steps.Alone ? "8" : Cells.Listed())}]\n"
                + (Steps == Steps.None ? "" : $"steps = [{steps.Listed()}]\n")
                + (IsMapped ? $"kind = 'mapped'\nmap = [{map}]" : "");
        }
    }

    public static IEnumerable<Scenario> Many(int first, int count) => Enumerable.Range(first, count).Select(Draw);

    public static Scenario Draw(int seed)
    {
        var random = new Random(seed);
        var scheme = random.Pick("balance/vertex", "balance/vertex", "balance/cell", "regularized/samarskii");
        var isBalance = scheme.StartsWith("balance");
        var steps = random.Next(3) == 0 ? Steps.None : random.Pick(Enum.GetValues<Steps>()[1..]);
        var side = isBalance ? random.Pick("dirichlet", "neumann", "robin", "periodic") : "dirichlet";
        var needsASink = side == "periodic" && steps == Steps.None;
        return new(seed)
        {
            Dimension = steps is Steps.None or Steps.Alone && random.Next(3) == 0 ? 2 : 1,
            Scheme = scheme,
            Stepper = random.Pick("crank-nicolson", "implicit-euler", "bdf2", "sdirk2", "explicit-implicit"),
            Steps = steps,
            Side = side,
            Size = random.Pick(1, 1, 1e-7, 1e5),
            Reaction = needsASink ? 3 : random.Pick(0, 0, 2, steps == Steps.None ? 0 : -0.1),
            Velocity = random.Pick(null, "1", steps is Steps.Joint or Steps.Alone ? "1 + t" : "-0.5"),
            IsMapped = isBalance && random.Next(3) == 0,
            HasRegion = random.Next(4) == 0,
            IsUpToAConstant = random.Next(6) == 0,
            Norm = random.Pick<Norm?>(null, null, Harness.Norm.L2, Harness.Norm.Max, Harness.Norm.L1),
        };
    }

    public override string ToString() => $"seed {Seed}, {Scheme}, {Stepper}, {Steps}, {Side}, {Norm}";
}

internal static class Picking
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
