namespace Mms.Harness.Discrete;

/// <summary>
/// Finds the operator M by which a scheme averages its source, since dy/dt must be averaged alike. The scheme is given
/// sources that no formula has, and its right side is read.
/// </summary>
internal sealed class SourceAverage(Func<Problem, Discretization> discretize, Problem problem, Operator l)
{
    private const int WidestPattern = 4;
    private const double Agreement = 1e-10;

    private readonly Space space = l.From;
    private double[]? ofNoSource;

    /// <summary>Null if the source is taken at the nodes.</summary>
    public Operator? Find()
    {
        var scattered = discretize(Probed(Scatter)).Parts;
        if (Enumerable.Range(0, space.Count).All(i => scattered.Source[i] == Scatter(space.PointOf(i))))
        {
            return null;
        }
        var interpolation = new Interpolation(space, scattered.Elements);
        double[] OfNodes(Func<int, double> f) => ResponseTo(point => interpolation.At(point, f));

        // Where no shape function gives dy/dt between the nodes, the row's own node stands in.
        var between = ResponseTo(point => interpolation.Reaches(point) ? 0 : 1);
        var trial = Vectors.Of(space.Total, j => 2 + Noise.Signed(j));
        var expected = OfNodes(j => trial[j]);
        var neighbours = l.Matrix.FirstColumns(space.Values).Map((_, _, _) => 1);
        var pattern = neighbours;
        for (var width = 1; width <= WidestPattern; width++)
        {
            var average = Read(pattern, OfNodes);
            if (Agree(average.Times(trial), expected))
            {
                var lumped = Operator.Diagonal(space, i => between[i]);
                return RequirePositive(new Operator(space, space, average) + lumped);
            }
            pattern = Widened(pattern, neighbours);
        }
        throw new InputException("the scheme's right side is not an average of the source near each node, "
            + "so a stepper cannot tell how it takes dy/dt");
    }

    private static double Scatter(Point point)
    {
        var mixed = Noise.Scramble(Bits(point.X)) + 3 * Noise.Scramble(Bits(point.Y)) + Bits(point.Z);
        return 2 + Noise.Signed((int)(Noise.Scramble(mixed) >> 33));
    }

    private static ulong Bits(double x) => BitConverter.DoubleToUInt64Bits(x + 0.0);

    private static bool Agree(double[] a, double[] b) =>
        Vectors.MaxAbs([.. a.Zip(b, (x, y) => x - y)]) <= Agreement * Vectors.MaxAbs(b);

    // Nodes that share no row have one colour, and one trial reads all their columns.
    private static int[] Colours(SparseMatrix pattern)
    {
        var rowsOf = pattern.Transposed();
        var colours = new int[pattern.Columns];
        var taken = new HashSet<int>();
        for (var j = 0; j < colours.Length; j++)
        {
            taken.Clear();
            foreach (var row in rowsOf.ColumnsOf(j))
            {
                foreach (var other in pattern.ColumnsOf(row))
                {
                    taken.Add(colours[other]);
                }
            }
            colours[j] = Enumerable.Range(1, taken.Count + 1).First(colour => !taken.Contains(colour));
        }
        return colours;
    }

    // A step onto a boundary node may also go on along the boundary, as its inner neighbours' rows do.
    private SparseMatrix Widened(SparseMatrix pattern, SparseMatrix neighbours) =>
        pattern.Plus(1, pattern.FirstColumns(space.Count) * neighbours);

    private SparseMatrix Read(SparseMatrix pattern, Func<Func<int, double>, double[]> ofNodes)
    {
        var colours = Colours(pattern);
        var responses = colours.Distinct()
            .ToDictionary(colour => colour, colour => ofNodes(j => colours[j] == colour ? 1 : 0));
        var entries = pattern.All().Select(e => (e.Row, e.Column, Value: responses[colours[e.Column]][e.Row]));
        return SparseMatrix.FromEntries(space.Count, space.Total, entries.Where(entry => entry.Value != 0));
    }

    private Operator? RequirePositive(Operator mass)
    {
        var rows = Enumerable.Range(0, space.Count);
        var row = rows.FirstOrDefault(i => !(mass.Matrix.RowSum(i).Sum > 0), -1);
        if (row >= 0)
        {
            throw new InputException(
                $"the row of {space.Describe(row)} does not take the source with a positive weight, "
                + "so a stepper cannot give it dy/dt");
        }
        bool IsPointwise(int i) =>
            Math.Abs(mass.Matrix[i, i] - 1) + Math.Abs(mass.Matrix.RowSum(i).Magnitude - 1) < Agreement;
        return rows.All(IsPointwise) ? null : mass;
    }

    // What the scheme adds besides, such as boundary data of its own, is taken away.
    private double[] ResponseTo(Func<Point, double> source)
    {
        ofNoSource ??= discretize(Probed(_ => 0)).Parts.Source;
        var scale = Math.ScaleB(1, Math.ILogB(Math.Max(1, Vectors.MaxAbs(ofNoSource))));
        var response = discretize(Probed(point => scale * source(point))).Parts.Source;
        return Vectors.Of(response.Length, i => (response[i] - ofNoSource[i]) / scale);
    }

    private Problem Probed(Func<Point, double> source) => problem.Retimed(problem.Data with { TrialSource = source });
}
