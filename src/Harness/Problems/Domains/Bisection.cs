namespace Mms.Harness.Problems;

internal static class Bisection
{
    private const int Halvings = 60;

    /// <summary>Where a condition starts to hold, on the way from a point without it to a point with it.</summary>
    public static Point Between(Point without, Point with, Func<Point, bool> holds)
    {
        for (var i = 0; i < Halvings; i++)
        {
            var middle = 0.5 * (without + with);
            if (holds(middle))
            {
                with = middle;
            }
            else
            {
                without = middle;
            }
        }
        return with;
    }
}
