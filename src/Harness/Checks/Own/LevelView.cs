using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// What a claim of your own sees of one level. Grid functions have a value for each entry of <see cref="Space"/>.
/// </summary>
public sealed class LevelView
{
    private readonly GridSystem level;
    private readonly bool isDisturbed;

    internal LevelView(GridSystem level, bool isDisturbed)
    {
        this.level = level;
        this.isDisturbed = isDisturbed;
    }

    /// <summary>The grid.</summary>
    public Grid Grid => level.Grid;

    /// <summary>The unknowns, and then the boundary values, with their points and weights.</summary>
    public Space Space => level.Space;

    /// <summary>The scheme's solution.</summary>
    public IReadOnlyList<double> Solution
    {
        get
        {
            HasShownSolution = true;
            return Array.AsReadOnly(isDisturbed ? level.Solution.Disturbed : level.Solution.Values);
        }
    }

    /// <summary>The manufactured solution. Boundary values that no row uses are zero.</summary>
    public IReadOnlyList<double> Exact => Array.AsReadOnly(level.Solution.Truncation.Exact);

    internal bool HasShownSolution { get; private set; }

    /// <summary>The operator of this name. "L" is the system's own.</summary>
    public Operator this[string name] => level[name];

    /// <summary>The unknowns for this source, with zero boundary values. It uses the factors at hand.</summary>
    public double[] Solve(double[] source) => source.Length == Space.Count
        ? level.Solver.Solve(source)
        : throw new ArgumentException($"the source needs {Space.Count} values, not {source.Length}");
}
