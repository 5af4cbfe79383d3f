namespace Mms.Harness.Discrete;

/// <summary>What the sharp constants of one level share. Forms are known by their words, as "(D y, y)".</summary>
internal sealed class SharedForms
{
    private readonly Dictionary<Space, DissectionCache> dissections = [];
    private readonly Dictionary<string, IFactorization?> multigrids = [];

    /// <summary>That of the constant at hand; null where it is bracketed whatever that takes.</summary>
    public WorkBudget? Budget { get; set; }

    /// <summary>The forms that are proved positive definite.</summary>
    public HashSet<string> Definite { get; } = [];

    public Cholesky CholeskyOn(Space space)
    {
        dissections.TryAdd(space, new());
        return new(space, Budget, dissections[space]);
    }

    public IFactorization? MultigridOf(string words, SparseMatrix form)
    {
        if (!multigrids.TryGetValue(words, out var solver))
        {
            multigrids[words] = solver = MultigridSolver.Prepare(form);
        }
        return solver;
    }
}
