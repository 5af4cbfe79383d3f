using System.Globalization;
using System.Runtime.InteropServices;

namespace Mms.Tests;

/// <summary>Exported code is compiled or run as it is, and must agree with the evaluator.</summary>
public class ExportTests : InFolder
{
    private const int Fields = 24;
    private const string Fvca5 = """
        [parameters]
        d = 1e-3
        [problem]
        equation = "convection-diffusion"
        solution = "sin(pi*x)*sin(pi*y)"
        diffusion = [["(d*x^2 + y^2)/(x^2 + y^2)", "(d - 1)*x*y/(x^2 + y^2)"],
                     ["(d - 1)*x*y/(x^2 + y^2)", "(x^2 + d*y^2)/(x^2 + y^2)"]]
        """;

    private static readonly string[][] Routines = [.. Enumerable.Range(1, Fields)
        .SelectMany(i => new string[][] { ["solution", $"u{i}"], ["source", $"{i}"], ["gradient", $"u{i}", "y"] })];

    [TestCase("[problem]\nequation = \"custom\"\noperator = \"-div((1.4 + 1.4*u + 1.4*u^2)*grad(u))\"\n"
        + "solution = \"cos(1.4*x)*cos(1.4*y)\"",
        1.464393825027991, TestName = "MASA's heat problem")]
    [TestCase("[problem]\nequation = \"convection-diffusion\"\n"
        + "solution = \"sin((1 - x)*(1 - y)) + (1 - x)^3*(1 - y)^2\"\n"
        + "diffusion = [[1.5, 0.5], [0.5, 1.5]]",
        -3.230894222890361, TestName = "FVCA5 test 1.2")]
    [TestCase(Fvca5, 2.970200037342309, TestName = "FVCA5 test 5")]
    [TestCase("[problem]\nequation = \"custom\"\n"
        + "operator = \"dt(u) + dot([1, u], grad(u)) + curl([0, u]) - laplacian(u)\"\nsolution = \"t*x^2*y\"",
        0.063 + 0.84 + 0.126 * 0.18 + 0.84 - 2.8, TestName = "vector calculus in time")]
    public void DerivesTheKnownSource(string study, double source) =>
        Assert.That(
            (double)Tool.Run("source", Here.Write("s.toml", study), "--at", "x=0.3,y=0.7,t=2", "--json")
                .Exits(0).Json["source"][0],
            Is.EqualTo(source).Within(1e-14));

    [Test]
    public void C()
    {
        Export("c", "mms.c");
        Here.Write("main.c",
            "#include <stdio.h>\n#include \"mms.c\"\nint main(void) {\n"
            + Calls(name => $"printf(\"%.17g\\n\", {name.SnakeName}(0.3, 0.7, 0, 0.2));")
            + "}\n");
        Execute(Tool.Need("cc"), "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "main.c", "-lm");
        AssertAgrees(Execute(Here["a.out"]));
    }

    [Test]
    public void Fortran()
    {
        Export("fortran", "mms.f90");
        AssertAgrees(RunFortran(Calls(name => $"print '(es26.17e3)', {name.SnakeName}(0.3d0, 0.7d0, 0d0, 0.2d0)")));
    }

    [Test]
    public void FortranKeepsEveryDigitOfFvca5()
    {
        Here.Write("mms.f90", Tool.Run("source", Here.Write("s.toml", Fvca5), "--language", "fortran").Exits(0).Out);
        Assert.That(RunFortran("print *, mms_source(0.3d0, 0.7d0, 0d0, 0d0)\n"),
            Is.EqualTo([2.970200037342309]).Within(4e-15));
    }

    [Test]
    public void Python()
    {
        Export("python", "mms.py");
        Here.Write("main.py",
            $"import mms\n{Calls(name => $"print(float(mms.{name.SnakeName}([0.1, 0.3], 0.7, t=0.2)[1]))")}");
        var python = Tool.Need(path => Tool.Execute(Here.Root, path, "-c", "import numpy").Code == 0, "python3");
        AssertAgrees(Execute(python, "main.py"));
    }

    [Test]
    public void FreeFem()
    {
        Export("freefem", "mms.idp");
        Here.Write("main.edp",
            "include \"mms.idp\"\ncout.precision(17);\n"
            + Calls(name => $"cout << mms{name.PascalName}(0.3, 0.7, 0., 0.2) << endl;"));
        AssertAgrees(Execute(Tool.Need("FreeFem++"), "-nw", "-ne", "-v", "0", "main.edp"));
    }

    [Test]
    public void CSharp()
    {
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var compiler = Directory.GetDirectories(Path.Combine(runtime, "../../../sdk"))
            .Select(sdk => Path.Combine(sdk, "Roslyn/bincore/csc.dll")).First(File.Exists);
        Execute("dotnet", compiler, "-nologo", "-warnaserror", "-target:library",
            $"-r:{typeof(object).Assembly.Location}",
            "-out:exported.dll", Export("csharp", "mms.cs"));
        var type = System.Reflection.Assembly.Load(File.ReadAllBytes(Here["exported.dll"])).GetType("Manufactured");
        AssertAgrees([.. Routines.Select(parts =>
            (double)type.GetMethod(new Routine(parts, [], "").PascalName).Invoke(null, [0.3, 0.7, 0.0, 0.2]))]);
    }

    [TestCase("julia", "function mms_source(x, y=0.0, z=0.0, t=0.0)\n    return -(6.0*x)")]
    [TestCase("matlab", "function f = solution(x, y, z, t)\n            f = x.^3.0 + zeros")]
    [TestCase("latex", "u &= x^{3}")]
    public void LanguagesThatAreNotRunHaveTheirForm(string language, string text) =>
        Assert.That(Language.Named(language).Export(new Poisson(1, "x^3").ForExport()), Does.Contain(text));

    private static string Calls(Func<Routine, string> call) =>
        string.Concat(Routines.Select(parts => call(new(parts, [], "")) + "\n"));

    private string Export(string language, string file)
    {
        var random = new Random(6);
        var fields = Enumerable.Range(1, Fields).ToList();
        Here.Write("s.toml",
            "name = \"*/ \\\" ! #\"\n[problem]\nequation = \"custom\"\n"
            + $"operator = [{fields.Select(i => $"\"dt(u{i}) - div((1 + u{i}^2)*grad(u{i}))\"").Listed()}]\n"
            + "[problem.solution]\n"
            + string.Concat(fields.Select(i =>
                $"u{i} = \"{Samples.Formula(random, 3)}*exp(-t) + (x - 1)^{i % 5 - 2} + 1e-30*y\"\n")));
        return Here.Write(file, Tool.Run("source", Here["s.toml"], "--language", language).Exits(0).Out);
    }

    private double[] RunFortran(string statements)
    {
        Here.Write("main.f90", $"use mms\n{statements}end\n");
        Execute(Tool.Need("gfortran"), "-std=f2008", "mms.f90", "main.f90");
        return Execute(Here["a.out"]);
    }

    private double[] Execute(params string[] command) =>
        [.. Tool.Execute(Here.Root, command).Exits(0).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture))];

    private void AssertAgrees(double[] values)
    {
        var problem = new StudyFile(Here["s.toml"]).Problem;
        var point = new Point(0.3, 0.7);
        var expected = Enumerable.Range(0, Fields)
            .SelectMany(i => new[] { problem.Exact[i], problem.Sources[i], problem.Gradients[i][1] })
            .Select(formula => formula.At(point, 0.2)).ToList();
        Assert.That(values.Zip(expected, (value, exact) => (value - exact) / Math.Max(1, Math.Abs(exact))),
            Is.EqualTo(new double[expected.Count]).Within(1e-12));
    }

    [TestCase("c", "mms_solution_rho(", "mms_gradient_rho_x(")]
    [TestCase("latex", @"\rho &=", "q_{1} &=")]
    public void AGreekFieldKeepsAReadableName(string language, params string[] parts)
    {
        var study = Here.Write("s.toml", """
            [problem]
            equation = "custom"
            operator = ["laplacian(ρ*w^3)", "dy(w)"]
            solution = { "ρ" = "sin(x*y)/(2 + x^2)", w = "cos(x + exp(y*x))" }
            """);
        var code = Tool.Run("source", study, "--language", language).Exits(0).Out;
        Array.ForEach(parts, part => Assert.That(code, Does.Contain(part)));
        Assert.That(code,
            language == "c" ? Does.Contain($"mms_solution_f{Files.Digest("ρ")}(") : Does.Not.Contain("w_{"));
    }
}
