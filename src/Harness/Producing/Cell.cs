using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>A place on a grid, and the steps along each axis there.</summary>
internal readonly record struct Cell(Point Centre, Point Steps)
{
    // Enough for some to fall in a layer that is one cell wide, on the largest grids.
    private const int MostKept = 20_000;

    /// <summary>Some of a grid's cells, from the places and the weights of them all.</summary>
    /// <param name="count">The number of cells.</param>
    /// <param name="weighted">Each one's centre, and its volume times the metric factor.</param>
    /// <param name="shape">The steps of a typical cell.</param>
    /// <param name="problem">Gives the dimension and the metric.</param>
    public static Cell[] Sampled(
        int count, Func<int, (Point Centre, double Weight)> weighted, Point shape, Problem problem)
    {
        var typical = Enumerable.Range(0, problem.Dimension).Aggregate(1.0, (product, axis) => product * shape[axis]);
        Cell At(int index)
        {
            var (centre, weight) = weighted(index);
            var volume = weight / Math.Pow(Math.Max(centre.X, shape.X / 2), problem.Data.Geometry.Metric);
            return new(centre, Math.Pow(volume / typical, 1.0 / problem.Dimension) * shape);
        }
        return [.. (count <= MostKept ? Enumerable.Range(0, count) : Noise.Indices(count, MostKept)).Select(At)];
    }

    public static Cell[] Of(Space space, AskedGrid asked, Problem problem) =>
        Sampled(space.Count, i => (space.PointOf(i), space.WeightOf(i)), asked.FinestSteps, problem);
}
