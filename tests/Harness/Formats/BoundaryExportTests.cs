using System.Globalization;

namespace Mms.Tests;

/// <summary>Each program prints the source on the axis, g and α on a side, and g on a region.</summary>
public class BoundaryExportTests : InFolder
{
    // The root is of a negative number wherever it is not taken.
    private const string Toml = """
        [problem]
        equation = "convection-diffusion"
        solution = "cos(2*x) + x^2*y + if(y > 5, sqrt(y - 5)^7, 0)"
        diffusion = 2
        velocity = ["x", 0]
        form = "divergent"
        reaction = 1
        [domain]
        box = [[0, 1], [0, 1]]
        coordinates = "cylindrical"
        [[boundary]]
        side = "xmax"
        kind = "robin"
        alpha = "1 + y"
        [[boundary]]
        where = "y > 0.99"
        kind = "neumann"
        """;

    private static readonly double Flux = 2 * (1 - 2 * Math.Sin(2));
    private static readonly double[] Expected = [15, Flux + 1.5 * (Math.Cos(2) + 0.5), 1.5, 0.6 * Flux + 0.8 * 2];

    private static readonly (string[] Name, string Arguments)[] Calls =
    [
        (["source"], "0.0, 0.5, 0.0, 0.0"),
        (["g", "xmax"], "1.0, 0.5, 0.0, 0.0"),
        (["alpha", "xmax"], "1.0, 0.5, 0.0, 0.0"),
        (["g", "2"], "1.0, 0.5, 0.0, 0.0, 0.6, 0.8, 0.0"),
    ];

    [Test]
    public void C()
    {
        var calls = Lines((routine, at) => $"printf(\"%.17g\\n\", {routine.SnakeName}({at}));");
        Here.Write("main.c", $"#include <stdio.h>\n{Code("c")}int main(void) {{\n{calls}}}\n");
        Tool.Execute(Here.Root, Tool.Need("cc"), "-Wall", "-Wextra", "-Werror", "main.c", "-lm").Exits(0);
        AssertPrints(Here["a.out"]);
    }

    [Test]
    public void Fortran()
    {
        var calls = Lines((routine, at) => $"print *, {routine.SnakeName}({at.Replace(",", "d0,")}d0)");
        Here.Write("main.f90", $"{Code("fortran")}use mms\n{calls}end\n");
        Tool.Execute(Here.Root, Tool.Need("gfortran"), "-std=f2008", "-ffpe-trap=invalid,zero", "main.f90").Exits(0);
        AssertPrints(Here["a.out"]);
    }

    [Test]
    public void Python()
    {
        Here.Write("main.py", Code("python") + Lines((routine, at) => $"print(float({routine.SnakeName}({at})))"));
        var python = Tool.Need(path => Tool.Execute(Here.Root, path, "-c", "import numpy").Code == 0, "python3");
        AssertPrints(python, "-W", "error", "main.py");
    }

    [Test]
    public void FreeFem()
    {
        var calls = Lines((routine, at) => $"cout << mms{routine.PascalName}({at}) << endl;");
        Here.Write("main.edp", $"{Code("freefem")}cout.precision(17);\n{calls}");
        AssertPrints(Tool.Need("FreeFem++"), "-nw", "-ne", "-v", "0", "main.edp");
    }

    [TestCase("csharp", "G2(double x, double y, double z, double t, double nx, double ny, double nz)")]
    [TestCase("julia", "mms_g_2(x, y=0.0, z=0.0, t=0.0, nx=0.0, ny=0.0, nz=0.0)")]
    [TestCase("matlab", "g_2(x, y, z, t, nx, ny, nz)")]
    [TestCase("latex", @"\alpha_{\mathrm{xmax}} &= 1 + y")]
    public void OtherLanguagesHaveTheirForm(string language, string text) =>
        Assert.That(Code(language), Does.Contain(text));

    [Test]
    public void ValuesAtAPoint()
    {
        var parts = Source("--at", "x=1,y=0.5,nx=3,ny=4", "--json").Exits(0).Json["boundary"];
        double[] values = [(double)parts[0]["g"][0], (double)parts[0]["alpha"], (double)parts[1]["g"][0]];
        Assert.That(values, Is.EqualTo(Expected[1..]).Within(1e-13));
        Assert.That(Source("--at", "x=1,y=0.5").Exits(0).Out, Does.Contain("needs the outward normal"));
        Source("--at", "x=1,y=0.5,nx=0").IsRefusal("the normal is zero");
    }

    private static string Lines(Func<Routine, string, string> line) =>
        string.Concat(Calls.Select(call => line(new(call.Name, [], ""), call.Arguments) + "\n"));

    private Outcome Source(params string[] options) => Tool.Run(["source", Here.Write("s.toml", Toml), .. options]);

    private string Code(string language) => Source("--language", language).Exits(0).Out;

    private void AssertPrints(params string[] command)
    {
        var lines = Tool.Execute(Here.Root, command).Exits(0).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(
            lines.Select(line => double.Parse(line, CultureInfo.InvariantCulture)), Is.EqualTo(Expected).Within(1e-13));
    }
}
