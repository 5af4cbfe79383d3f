using System.Globalization;

namespace Mms.Tests;

/// <summary>
/// Each outside program evaluates every exported function at x = 0.3, y = 0.7, t = 0.2 with the normal (0.6, 0.8).
/// </summary>
public class OutsideExportTests : InFolder
{
    // Between them the fields have every function, a branch that is not finite where it is not taken, and a constant.
    private const string Toml = """
        [problem]
        equation = "custom"
        operator = ["dt(a) - div((1 + a^2)*grad(a))", "dx(b) + dy(c)", "c - dt(d)", "dx(d)"]
        [problem.solution]
        a = "exp(-t)*sin(2*x + y)/(2 + cos(x*y)) - x^2 + (x - 1)^-3 + (2 + y)^x + 1e-30*y"
        b = "tan(x)*asin(y/2) - acos(x*y) + atan(x - t)*atan2(y, x - 1) + sinh(x)/cosh(y) + tanh(x*y) + erf(x + y)"
        c = "log(x + y^2)*log10(2 + x) + abs(x - y)*sign(t - y) + min(x, y)*max(x, y^2) + if(y > 5, sqrt(y - 5), -x)"
        d = "3"
        [[boundary]]
        side = "xmax"
        kind = "robin"
        alpha = "1 + y"
        [[boundary]]
        where = "y > 0.99"
        kind = "neumann"
        """;

    private const string Point = "0.3, 0.7, 0.0, 0.2";
    private const string Normal = "0.6, 0.8, 0.0";

    private const string MuParser = """
        #include <muParser.h>
        double evaluate(const std::string& line, double* at) {
            mu::Parser parser;
            const char* names[] = {"x", "y", "z", "t", "nx", "ny", "nz"};
            for (int i = 0; i < 7; i++) parser.DefineVar(names[i], at + i);
            parser.DefineFun("erf", +[](double a) { return std::erf(a); });
            parser.SetExpr(line);
            return parser.Eval();
        }
        """;

    private const string FParser = """
        #include <fparser.hh>
        double evaluate(const std::string& line, double* at) {
            FunctionParser parser;
            parser.AddFunction("erf", +[](const double* a) { return std::erf(*a); }, 1);
            if (parser.Parse(line, "x,y,z,t,nx,ny,nz") >= 0) return NAN;
            double value = parser.Eval(at);
            return parser.EvalError() ? NAN : value;
        }
        """;

    private string Study => Here.Write("s.toml", Toml);

    private List<ExportedFunction> Functions =>
        new StudyFile(Study).Problem.ForExport().Functions(name => name, name => name);

    [Test]
    public void UflUnderDolfinx()
    {
        var python = NeedDolfinx();
        Here.Write("exact.py", Code("ufl"));
        var calls = Calls(routine => $"{routine.SnakeName}(X, {(routine.TakesNormal ? "n, " : "")}t),");
        Here.Write("main.py", $$"""
            import numpy, ufl
            from dolfinx import fem, mesh
            from mpi4py import MPI
            from exact import *
            square = mesh.create_unit_square(MPI.COMM_SELF, 1, 1)
            X, n, t = ufl.SpatialCoordinate(square), ufl.as_vector([0.6, 0.8]), fem.Constant(square, 0.2)
            corners = square.geometry.x[square.geometry.dofmap.links(0), :2]
            place = numpy.linalg.solve((corners[1:] - corners[0]).T, [0.3, 0.7] - corners[0])
            values = fem.Expression(ufl.as_vector([{{calls}}]), numpy.array([place]), jit_params={"cache_dir": "."})
            print(*values.eval(numpy.array([0], dtype=numpy.int32)).ravel())
            assert (mms_source_4(X)*ufl.dx).ufl_domain() is not None, "a source of zero still makes a form"
            """);
        AssertAgrees(python, "main.py");
    }

    [Test]
    public void MatlabUnderOctave()
    {
        Here.Write("mms.m", Code("matlab"));
        Here.Write("main.m", Calls(routine =>
        {
            var onArray = Arguments(routine).Replace("0.3", "[0.4, 0.3]");
            return $"f = mms.{string.Join('_', routine.NameParts)}({onArray}); fprintf('%.17g\\n', f(2));";
        }));
        AssertAgrees(Tool.Need("octave-cli"), "--norc", "--no-history", "main.m");
    }

    [Test]
    public void CAsCPlusPlus()
    {
        var calls = Calls(routine => $"std::printf(\"%.17g\\n\", {routine.SnakeName}({Arguments(routine)}));");
        Here.Write("main.cpp", $"#include <cstdio>\n{Code("c++")}int main() {{\n{calls}}}\n");
        Tool.Execute(Here.Root, Tool.Need("c++"), "-std=c++11", "-Wall", "-Wextra", "-Werror", "-pedantic", "main.cpp")
            .Exits(0);
        AssertAgrees(Here["a.out"]);
    }

    [TestCase("muParser.h", "-lmuparser", MuParser, TestName = "Expressions under muParser")]
    [TestCase("fparser.hh", "-lfparser", FParser, TestName = "Expressions under FParser")]
    public void Expressions(string header, string library, string evaluate)
    {
        Here.Write("probe.cpp", $"#include <{header}>\n");
        var compiler = Tool.Need(path => Tool.Execute(Here.Root, path, "-M", "probe.cpp").Code == 0, "c++");
        Here.Write("lines.txt", Code("expression"));
        Here.Write("main.cpp", $$"""
            #include <cmath>
            #include <cstdio>
            #include <fstream>
            {{evaluate}}
            int main() {
                double at[] = {{{Point}}, {{Normal}}};
                std::ifstream lines("lines.txt");
                for (std::string line; std::getline(lines, line);)
                    std::printf("%.17g\n", evaluate(line.substr(line.find('=') + 1), at));
            }
            """);
        Tool.Execute(Here.Root, compiler, "main.cpp", library).Exits(0);
        AssertAgrees(Here["a.out"]);
    }

    [Test]
    public void LatexCompiles()
    {
        var names = Here.Write("names.toml", """
            [problem]
            equation = "custom"
            operator = ["laplacian(ρ*T_1)", "dy(Α)", "dx(T_1)"]
            solution = { "ρ" = "sin(x*y)^2", T_1 = "(1e-30)^x*e^y", "Α" = "(x^2)^y/pi" }
            """);
        var formulas = Code("latex") + Tool.Run("source", names, "--language", "latex").Exits(0).Out;
        Here.Write("main.tex",
            $"\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n{formulas}\\end{{document}}\n");
        Tool.Execute(Here.Root, Tool.Need("latex"), "-interaction=nonstopmode", "-halt-on-error", "main.tex").Exits(0);
        Assert.That(Here.Read("main.log"), Does.Contain("Output written").And.Not.Contain("Missing character"));
    }

    [Test]
    public void OneFormulaIsOneLine() => Assert.That(
        ExpressionLanguage.Line(new Poisson(2, "exp(x)*y^3").Exact[0].Expr, "solution"), Is.EqualTo("exp(x)*y^3.0"));

    [Test]
    public void ALineThatDoublesAndDoublesIsRefused()
    {
        var formula = Enumerable.Range(0, 60).Aggregate(Expr.Variable(0), (a, _) => a * Expr.Call("sin", a));
        Assert.That(() => ExpressionLanguage.Line(formula, "source"),
            Throws.TypeOf<InputException>().With.Message.Contains("source").And.Message.Contains("limit"));
    }

    private static string Arguments(Routine routine) => routine.TakesNormal ? $"{Point}, {Normal}" : Point;

    private string NeedDolfinx() =>
        Tool.Need(path => Tool.Execute(Here.Root, path, "-c", "import dolfinx").Code == 0, "python3");

    private string Code(string language) => Tool.Run("source", Study, "--language", language).Exits(0).Out;

    private string Calls(Func<Routine, string> call) => string.Concat(Functions.Select(function =>
        call(new(function.NameParts, [], "") { TakesNormal = function.TakesNormal }) + "\n"));

    /// <summary>Mms's own values, in the order of the export.</summary>
    private double[] Expected()
    {
        var values = PointValues.Of(new StudyFile(Study).Problem, new(0.3, 0.7), 0.2, new Point(0.6, 0.8));
        return
        [
            .. values.Solution,
            .. values.Source,
            .. values.Gradient.SelectMany(gradient => gradient),
            .. values.Boundary.SelectMany(part => part.G.Append(part.Alpha)),
        ];
    }

    private void AssertAgrees(params string[] command)
    {
        var words = Tool.Execute(Here.Root, command).Exits(0).Out.Trim().Split(' ', '\n');
        Assert.That(
            words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
            Is.EqualTo(Expected()).Within(1e-11));
    }
}
