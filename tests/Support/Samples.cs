using System.Text;

namespace Mms.Tests;

internal static class Samples
{
    public const string Study = """
        [problem]
        equation = "convection-diffusion"
        solution = "exp(x/2)*sin(2*x + 0.3)"
        velocity = ["3 + x"]

        [domain]
        box = [[0, 1]]

        [grid]
        kind = "uniform"
        cells = [16, 32, 64, 128]

        [[scheme]]
        name = "regularized/central"

        """;

    public const string Table = "h,l2\n0.1,1.0e-2\n0.05,2.5e-3\n0.025,6.25e-4\n";

    public const string Matrix =
        "%%MatrixMarket matrix coordinate real general\n3 3 7\n1 1 2\n1 2 -1\n2 1 -1\n2 2 2\n2 3 -1\n3 2 -1\n3 3 2\n";

    /// <summary>The unit square in four triangles about one inner node.</summary>
    public static readonly string Mesh =
        Gmsh(["1 0 0", "2 1 0", "3 1 1", "4 0 1", "5 0.5 0.4"], ["1 2 5", "2 3 5", "3 4 5", "4 1 5"]);

    /// <summary>
    /// Format 2.2, from "tag x y" for each node and the tags of each element's three or four corners.
    /// </summary>
    public static string Gmsh(string[] nodes, string[] elements) =>
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        + $"$Nodes\n{nodes.Length}\n{string.Concat(nodes.Select(node => $"{node} 0\n"))}$EndNodes\n"
        + $"$Elements\n{elements.Length}\n"
        + string.Concat(elements.Select((corners, i) => $"{i + 1} {corners.Split(' ').Length - 1} 2 1 1 {corners}\n"))
        + "$EndElements\n";

    /// <summary>A text as other systems and editors save it.</summary>
    public static IEnumerable<byte[]> Savings(string text) =>
        from encoding in new[]
        {
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1,
        }
        from lineEnd in new[] { "\n", "\r\n" }
        select (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd))];

    /// <summary>A formula in x and y that is finite, and smooth nearly everywhere, on the unit square.</summary>
    public static string Formula(Random random, int depth)
    {
        string[] shapes = depth == 0 ? ["x", "y", "x", "y", "pi", "0.7", "2", "(1/3)", "1e-1"] :
        [
            "(@ + @)", "(@ - @)", "@*@", "@/(2 + (@)^2)", "(-@)", "(@)^2", "(@)^3", "(1 + (@)^2)^-2",
            "(2 + sin(@))^cos(@)",
            "sin(@)", "cos(@)", "tan(sin(@))", "asin(sin(@)/2)",
            "acos(cos(@)/3)", "atan(@)", "atan2(@, 2 + cos(@))",
            "sinh(sin(@))", "cosh(cos(@))", "tanh(@)",
            "exp(sin(@))", "log(2 + (@)^2)", "log10(3 + sin(@))",
            "sqrt(1 + (@)^2)", "erf(@)", "if(@ < @ + 0.123, @, @)",
            "abs(@ + 0.123)", "sign(@ + 0.123)*x", "min(@, @ + 0.123)", "max(@, @ + 0.123)",
        ];
        return string.Concat(shapes[random.Next(shapes.Length)]
            .Select(c => c == '@' ? Formula(random, depth - 1) : $"{c}"));
    }
}
