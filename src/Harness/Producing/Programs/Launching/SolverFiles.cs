namespace Mms.Harness.Producing;

/// <summary>The full paths of what a solver leaves for one level.</summary>
internal sealed record SolverFiles(string Output, string? Matrix, string? Weights)
{
    public IEnumerable<(string Key, string Path)> All
    {
        get
        {
            yield return ("output", Output);
            if (Matrix is not null)
            {
                yield return ("matrix", Matrix);
            }
            if (Weights is not null)
            {
                yield return ("weights", Weights);
            }
        }
    }
}
