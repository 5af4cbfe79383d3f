namespace Mms.Harness;

/// <summary>
/// What every scheme has. Implement <see cref="IScheme{TProblem, TGrid}"/>, once for each kind of problem and grid.
/// </summary>
public interface IScheme
{
    /// <summary>The name by which a study asks for the scheme.</summary>
    string Name { get; }

    /// <summary>Where the scheme and its claims are published.</summary>
    string Citation => "";

    /// <summary>
    /// The conditions, terms and coordinates that the scheme takes. A problem with any other is refused.
    /// </summary>
    Features Accepts => Features.None;
}

/// <summary>
/// A scheme for one kind of problem on one kind of grid. To refuse a problem, throw <see cref="InputException"/> with
/// the reason.
/// </summary>
/// <typeparam name="TProblem">The equation that it solves.</typeparam>
/// <typeparam name="TGrid">The grids that it works on.</typeparam>
public interface IScheme<in TProblem, in TGrid> : IScheme
    where TProblem : Problem
    where TGrid : Grid
{
    /// <summary>The linear system on one grid.</summary>
    Discretization Discretize(TProblem problem, TGrid grid);

    /// <summary>What the theory promises on one grid. The harness tries to refute each claim.</summary>
    IEnumerable<Claim> Claims(TProblem problem, TGrid grid);
}
