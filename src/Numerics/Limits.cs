namespace Mms.Numerics;

/// <summary>The bounds on input. docs/limits.md lists them for users.</summary>
internal static class Limits
{
    public const int FormulaLength = 20_000;
    public const int Nesting = 100;
    public const int Operations = 40_000;
    public const int DifferentiationWork = 1_000_000;
    public const int Parameters = 500;
    public const int Levels = 32;
    public const int Steps = 10_000_000;
    public const int Nodes = 20_000_000;
    public const int PolygonCorners = 1000;
    public const int TrianglesAtANode = 1000;
    public const int StudyBytes = 1 << 20;
    public const int DataBytes = 256 << 20;
    public const int FieldBytes = 1 << 30;
    public const long FieldBytesInAll = 4L << 30;
    public const int FieldNumbers = 300_000_000;
    public const int References = 100_000;
    public const int XmlElements = 2_000_000;

    public static void Require(double count, long limit, string what)
    {
        if (count > limit)
        {
            throw new InputException($"{what}: {count.Show("G10")} is past the limit of {limit}");
        }
    }

    public static bool HasMemory(double bytes) => bytes <= 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses work that is sure to run out of memory before any of it is allocated.</summary>
    public static void RequireMemory(double bytes, string what)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            var needed = (bytes / 1e9).Show("F1");
            var limit = (available / 1e9).Show("F1");
            throw new InputException($"{what} needs about {needed} GB, past this process's memory limit of {limit} GB");
        }
    }
}
