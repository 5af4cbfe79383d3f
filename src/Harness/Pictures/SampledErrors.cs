using Mms.Harness.Measuring;
using Mms.Harness.Producing;

namespace Mms.Harness.Pictures;

/// <summary>
/// The errors of a solver that shows no stencils, at its own points, if those are few enough to draw.
/// </summary>
internal sealed class SampledErrors : ISampleSink
{
    private const int MostSpots = 60_000;

    // A spot reaches at least this share of a step, so that neighbours meet.
    private const double LeastReach = 0.75;

    private readonly List<Sample> spots = [];

    /// <summary>The map of the field with the greatest error; null if it has no grid, or too many points.</summary>
    public static MappedError? Of(ErrorMeter meter)
    {
        var (problem, asked) = (meter.Level.Problem, meter.Level.Asked);
        var fields = meter.Table.Fields;
        var worst = Vectors.ArgMax(fields.Count, field => fields[field].In(Norm.Max).Value);
        if (meter.Level.Rung.HasNoGrid || fields[worst].AtPoints.Count > MostSpots)
        {
            return null;
        }
        var sink = new SampledErrors();
        meter.Samples[worst].Values(sink);
        var spots = sink.spots.FindAll(spot => problem.IsJudgedAt(spot.Point));
        var isCartesian = problem.Data.Geometry.Metric == 0;
        IEnumerable<Point> Around(int i)
        {
            var width = isCartesian ? Math.Pow(spots[i].Weight, 1.0 / problem.Dimension) : 0;
            var reach = asked.Domain.PerAxis(axis => Math.Max(width, LeastReach * asked.FinestSteps[axis]));
            return [spots[i].Point - reach, spots[i].Point + reach];
        }
        var errors = spots.Select(spot => fields[worst].AtPoints.AsJudged(spot.Point, spot.Value - spot.Exact));
        return new([.. errors], i => spots[i].Point, Around)
        {
            Describe = i => $"{spots[i].Point.Show(problem.Dimension)}, in {problem.Fields[worst]}",
            Slab = asked.FinestSteps.Z / 2,
        };
    }

    public void Add(in Sample sample) => spots.Add(sample);
}
