using Mms.Harness.Formats;

namespace Mms.Cli;

/// <summary>The value of --at, as in "x=0.3,y=0.7".</summary>
internal static class Place
{
    private const int FirstOfNormal = Expr.Time + 1;

    private static readonly string[] Variables = ["x", "y", "z", "t", "nx", "ny", "nz"];

    /// <summary>A variable that is not needed may be left out, and is then 0.</summary>
    public static (Point Point, double Time, Point? Normal) Parse(string text, Func<int, bool> isNeeded)
    {
        var given = new Dictionary<int, double>();
        foreach (var item in Options.List(text))
        {
            if (Assignment(item) is not (var variable, var value) || !given.TryAdd(variable, value))
            {
                throw new InputException(
                    "--at needs each of x, y, z and t at most once, and of a normal's nx, ny and nz, "
                    + $"as in x=0.3,y=0.7, not '{item.Shortened()}'");
            }
        }

        double ValueOf(int variable)
        {
            if (!given.ContainsKey(variable) && isNeeded(variable))
            {
                throw new InputException($"--at needs a value for {Expr.VariableNames[variable]}");
            }
            return given.GetValueOrDefault(variable);
        }

        return (new Point(ValueOf(0), ValueOf(1), ValueOf(2)), ValueOf(Expr.Time), NormalIn(given));
    }

    private static Point? NormalIn(Dictionary<int, double> given)
    {
        if (given.Keys.All(variable => variable < FirstOfNormal))
        {
            return null;
        }
        double Along(int axis) => given.GetValueOrDefault(FirstOfNormal + axis);
        var normal = new Point(Along(0), Along(1), Along(2));
        return normal.Length > 0 ? 1 / normal.Length * normal : throw new InputException("--at: the normal is zero");
    }

    private static (int Variable, double Value)? Assignment(string item)
    {
        if (item.Split('=', StringSplitOptions.TrimEntries) is not [var name, var number])
        {
            return null;
        }
        var variable = Array.IndexOf(Variables, name.ToLowerInvariant());
        var isFinite = Numbers.TryParse(number, out var value) && double.IsFinite(value);
        return variable >= 0 && isFinite ? (variable, value) : null;
    }
}
