using Mms.Harness.Results;

namespace Mms.Harness.Pictures;

/// <summary>Draws y − u: a graph in 1D, a map in 2D, and in 3D a map of the plane through its peak.</summary>
internal static class ErrorMap
{
    private const int MostPointsInGraph = 400;

    public static Figure Draw(MappedError map, Box bounds, string level)
    {
        var error = map.Values;
        var peak = Vectors.ArgMax(error.Length, i => Math.Abs(error[i]));
        var peakPoint = map.PointOf(peak);
        var scale = new ColourScale(Math.Abs(error[peak]));

        bool IsShown(int i) =>
            map.FieldOf(i) == map.FieldOf(peak) && Math.Abs(map.PointOf(i).Z - peakPoint.Z) <= map.Slab;
        var shown = Enumerable.Range(0, error.Length).Where(IsShown).ToList();
        var canvas = bounds.Dimension == 1
            ? Graph([.. shown.Select(i => map.PointOf(i) with { Y = error[i] })], bounds, scale.Size)
            : Map(new Raster(map, shown, bounds), error, bounds, scale, peakPoint);

        var plane = bounds.Dimension == 3 ? $", in the plane z = {peakPoint.Z.Show()}" : "";
        var caption = $"The error on {level}{plane}. "
            + $"Its peak is {error[peak].Show("G3")}, at {map.Describe(peak)}.";
        return new("error", caption, canvas.Svg());
    }

    private static Canvas Graph(List<Point> points, Box bounds, double size)
    {
        var thinned = points
            .OrderBy(point => point.X)
            .Chunk(1 + points.Count / MostPointsInGraph)
            .Select(group => group.MaxBy(point => Math.Abs(point.Y)));
        var canvas = new Canvas(new((bounds.Low.X, bounds.High.X), (-size, size)), isGraph: true);
        var zeroLine = canvas.Line(new Point(bounds.Low.X), new Point(bounds.High.X));
        canvas.Stroke([zeroLine], "#bbb", 2);
        canvas.Stroke([canvas.Line(thinned)], ColourScale.Blue, 6);
        canvas.Axes("x", "y − u");
        return canvas;
    }

    private static Canvas Map(Raster raster, double[] error, Box bounds, ColourScale scale, Point peak)
    {
        var canvas = new Canvas(new((bounds.Low.X, bounds.High.X), (bounds.Low.Y, bounds.High.Y)));
        scale.Paint(canvas, raster.Strips(canvas, node => scale.Shade(error[node])));
        canvas.Ring(peak);
        canvas.Axes("x", "y");
        return canvas;
    }
}
