namespace Mms.Tests;

/// <summary>Takes the solution of a scheme in C# through the other two doors, value for value.</summary>
internal sealed class Doors
{
    private readonly Job job;
    private readonly List<(Rung Rung, LevelView View)> levels = [];

    public Doors(Job job)
    {
        this.job = job;
        var rungs = ((SchemeEntry)job.Entry).Refinement.Levels;
        CheckOutcome Keep(IReadOnlyList<LevelView> views)
        {
            levels.AddRange(rungs.Zip(views));
            return new(Verdict.Pass, "they are kept");
        }
        var demands = job.Entry.Demands with { Claims = [Claim.OnAllLevels("values", Keep)] };
        InCSharp = Runner.Run(job with { Entry = job.Entry with { Demands = demands } }, new() { Explain = false });
    }

    public RunResult InCSharp { get; }

    /// <summary>Whether the unknowns are the grid's nodes, as a function's must be.</summary>
    public bool IsOnTheNodes => levels.TrueForAll(level => level.View.Space == level.View.Grid.Nodes);

    public CheckResult AsAFunction(double order, Norm norm, Problem problem = null)
    {
        double[] Values(Grid grid, int? steps) =>
            [.. levels.Single(level => level.View.Grid.Nodes.Count == grid.Nodes.Count && level.Rung.Steps == steps)
                .View.Solution.Take(grid.Nodes.Count)];

        Delegate solver = job.Problem.IsSteady
            ? (RectangularGrid grid) => Values(grid, null)
            : (RectangularGrid grid, int steps) => Values(grid, steps);
        var refinement = ((SchemeEntry)job.Entry).Refinement;
        var run = new FunctionRun(solver, problem ?? job.Problem, refinement, Claim.Order(order, norm));
        return run.Run().AsWanted.Line;
    }

    /// <summary>Writes the values as a program's files, and gives the keys of its table but for the order.</summary>
    public string AsAProgram(Folder folder)
    {
        foreach (var (rung, view) in levels)
        {
            var axes = Enumerable.Range(0, job.Problem.Dimension).ToList();
            var (space, y) = (view.Space, view.Solution);
            string Row(int i) => string.Join(
                ',', axes.Select(axis => space.PointOf(i)[axis]).Append(y[i]).Append(space.WeightOf(i))
                    .Select(value => value.Show("E16")));

            var header = string.Join(',', axes.Select(axis => $"{"xy"[axis]}").Append("u").Append("weight"));
            var rows = Enumerable.Range(0, space.Count).Select(Row).Prepend(header);
            folder.Write($"{rung.Cells}-{rung.Steps}.csv", string.Join('\n', rows));
        }
        return $"name = 'program'\noutput = '{{cells}}-{(job.Problem.IsSteady ? "" : "{steps}")}.csv'";
    }
}
