namespace Mms.Harness.Pictures;

/// <summary>An SVG path, and the shade that fills it.</summary>
internal readonly record struct Patch(int Shade, string Path);

/// <summary>Shades for the values from −Size, which is blue, to Size, which is red.</summary>
internal sealed class ColourScale(double greatest)
{
    public const string Blue = "#2166ac";

    // ColorBrewer's RdBu, which colour-blind readers can tell apart.
    private static readonly string[] Shades =
    [
        "#053061", Blue, "#4393c3", "#92c5de", "#d1e5f0",
        "#f7f7f7",
        "#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f",
    ];

    public double Size { get; } = Math.Max(greatest, 1e-300);

    public int Shade(double value) => (int)Math.Clamp(Shades.Length * (value / Size + 1) / 2, 0, Shades.Length - 1);

    /// <summary>Fills patches by their shade, and adds the scale.</summary>
    public void Paint(Canvas canvas, IEnumerable<Patch> patches)
    {
        var left = canvas.Width + 40;
        var step = canvas.Height / Shades.Length;
        Patch Swatch(int shade) => new(shade, $"M{left} {(Shades.Length - 1 - shade) * step}h36v{step}h-36z");

        var swatches = Enumerable.Range(0, Shades.Length).Select(Swatch);
        foreach (var paths in patches.Concat(swatches).GroupBy(patch => patch.Shade, patch => patch.Path))
        {
            canvas.Fill(paths, Shades[paths.Key]);
        }
        canvas.Text(left + 50, 30, "start", Size.Scientific(1));
        canvas.Text(left + 50, canvas.Height / 2 + 10, "start", "0");
        canvas.Text(left + 50, canvas.Height - 10, "start", (-Size).Scientific(1));
    }
}
