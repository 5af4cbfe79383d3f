using Mms.Harness.Formats;

namespace Mms.Harness.Trials;

/// <summary>Problems of one sort, from hard to easy. Each is made for a number of waves in its solution.</summary>
internal sealed record ProblemFamily(string Suffix, IEnumerable<Func<int, Problem>> Problems);

/// <summary>
/// The battery's problems in one dimension: variable coefficients, non-zero boundary data, no symmetry.
/// </summary>
internal sealed class BatteryProblems(int dimension)
{
    // 3D grids are coarse, so there the flow is slow enough for them.
    private string Velocity => Vector("3 + x^2 + y", "-2 - x*y + y/2", "1 + z + x") + (dimension == 3 ? "/3" : "");

    private string Tensor => Vector(
        Vector("2 + x*y", "0.3*sin(x + y)", "0.1"),
        Vector("0.3*sin(x + y)", "1 + x^2", "0"),
        Vector("0.1", "0", "1 + z"));

    public IEnumerable<ProblemFamily> Families()
    {
        foreach (var form in Enum.GetValues<ConvectionForm>())
        {
            yield return new($"-{Names.Of(form)}", Diffusing(Velocity, form));
        }
        yield return new("", Diffusing(null, default).Append(waves => new Poisson(dimension, Solution(waves))));
        yield return new("-elasticity", [Elastic]);
        if (dimension == 1)
        {
            yield return new("-derivative", [waves => Differentiated(waves, 2), waves => Differentiated(waves, 1)]);
        }
    }

    private IEnumerable<Func<int, Problem>> Diffusing(string? velocity, ConvectionForm form)
    {
        string[] scalars = [Flattened("1 + x^2/2 + x*y/3 + z/4"), "0.7"];
        foreach (var diffusion in dimension == 1 ? scalars : [Tensor, .. scalars])
        {
            yield return waves => new ConvectionDiffusion(dimension, Solution(waves), diffusion, velocity, form);
        }
    }

    private Elasticity Elastic(int waves) => new(
        dimension, Vector(Solution(waves), "cos(x - 2*y) + x^2*y", "sin(x + y - z)"), Flattened("2 + x*y"), "1 + x");

    private Derivative Differentiated(int waves, int order) => new(Solution(3 * waves), order);

    public string Solution(int waves) => Flattened($"exp(x/2)*sin({waves}*(2*x + 3*y + z) + 0.3) + x*(1 + y)");

    public string Vector(params string[] items) => Flattened($"[{items.Take(dimension).Listed()}]");

    /// <summary>The formula with the axes past the dimension set to zero.</summary>
    public string Flattened(string formula) =>
        "xyz"[dimension..].Aggregate(formula, (text, axis) => text.Replace(axis, '0'));
}
