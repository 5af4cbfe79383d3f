using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The door for a solver in C# that shows no matrix: a function from a grid to its values.</summary>
internal sealed class FunctionDoor(SolverFunction solver, Problem problem, Refinement refinement, ValueLayout? layout)
    : IDoor
{
    public Ladder Ladder => refinement.Ladder;

    public IReadOnlyList<string> Warnings => [];

    public SolvedLevel Open(int index, CancellationToken cancellation)
    {
        var rung = refinement.Levels[index];
        var final = problem.Data.Time is var (_, end) ? problem.At(end) : problem;
        var (grid, listed) = solver.On(index);
        var space = grid.Nodes.WithComponents(final.Exact.Length);
        var values = layout is null ? AsWanted(listed, space) : layout.Read(listed, grid, space.Components);
        if (values is null)
        {
            throw new MiscountException(solver.WrongCount(index));
        }
        var cells = Cell.Of(grid.Nodes, new(refinement.Domain, rung.Step), final);
        FieldSamples Field(int field) => Sampled(values, space, field, final, rung) with { Cells = cells };

        return new(rung, Ladder.StepOf(rung, problem), final, refinement.Domain)
        {
            Fields = () => [.. Enumerable.Range(0, space.Components).Select(Field)],
            RepeatsAGrid = index > 0 && Ladder.RefinesTimeAlone,
        };
    }

    public double AddFiner() => throw new InputException("a function is tried on the levels that its test states");

    public void Dispose()
    {
    }

    private static double[]? AsWanted(double[] listed, Space space) =>
        listed.Length == space.Count || listed.Length == space.Values ? listed : null;

    private static FieldSamples Sampled(double[] values, Space space, int field, Problem final, Rung rung)
    {
        int[] entries = [.. Enumerable.Range(0, space.Count).Where(entry => space.FieldOf(entry) == field)];
        var solved = Array.ConvertAll(entries, entry => values[entry]);
        var exact = Array.ConvertAll(entries, entry => final.Solution(space.PointOf(entry), field));
        void Visit(ISampleSink sink)
        {
            foreach (var (k, entry) in entries.Index())
            {
                sink.Add(new(space.PointOf(entry), space.WeightOf(entry), solved[k], exact[k]));
            }
        }
        var growth = Arithmetic.Growth(entries.Length, final.Dimension, rung.Steps);
        var isSingle = ColumnPrecision.WereSingle(solved);
        return new(entries.Length, Visit) { RoundOff = new ValueRoundOff(Vectors.MaxAbs(exact), growth, isSingle) };
    }

    /// <summary>Nothing is lost in print, so only the rounding of the values themselves is sure.</summary>
    private sealed record ValueRoundOff(double Size, double Growth, bool IsSingle) : IRoundOff
    {
        // The value and the exact one are each a short formula.
        private const double Roundings = 4;

        public double Floor => FloorInDouble + (IsSingle ? Unit * Size / 2 : 0);

        public double FloorInDouble => Roundings * Rounding.Unit * Size;

        public Arithmetic Arithmetic => new(IsSingle, IsSure: true, Unit * Size * Growth);

        public LostDigits? LostDigits => null;

        private double Unit => IsSingle ? ColumnPrecision.SingleUnit : Rounding.Unit;
    }
}
