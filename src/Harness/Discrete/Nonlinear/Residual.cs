namespace Mms.Harness.Discrete;

/// <summary>A nonlinear system R(y) = 0 as its author wrote it, with the Jacobian if that was given.</summary>
internal sealed record Residual(Space Space, Func<int, Iterate, double> OfRow)
{
    public Func<Iterate, Operator>? Jacobian { get; init; }

    public double At(int row, Iterate y)
    {
        try
        {
            return OfRow(row, y);
        }
        catch (Exception fault)
        {
            fault.Data[Operator.FaultPlace] ??= $" at {Space.Describe(row)}";
            throw;
        }
    }

    /// <summary>The author's Jacobian, without its boundary columns; null if there is none.</summary>
    public SparseMatrix? GivenJacobian(Iterate y)
    {
        if (Jacobian?.Invoke(y) is not { } given)
        {
            return null;
        }
        if (given.To.Count != Space.Count || given.From.Count != Space.Count)
        {
            throw new SolveException(
                $"the Jacobian is {given.To.Count} by {given.From.Count}, and the residual has {Space.Count} rows");
        }
        return given.Interior;
    }
}
