using System.Text.RegularExpressions;

namespace Mms.Tests;

/// <summary>The solver here is a script that writes the exact solution plus an error of a chosen order.</summary>
public class OutsideSolverTests : InFolder
{
    private const string Script = """
        import math, os, random, subprocess, sys, time
        n, steps, path = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
        h, u = 1/n, lambda x, y=0: math.exp(x + y - 1)
        header, rows = "x,u", [(i*h, u(i*h) + h*h) for i in range(n + 1)]
        print("level", n, flush=True)
        CHANGE
        with open(path, "w") as file:
            print(header, *(",".join(map(str, row)) for row in rows), sep="\n", file=file)
        if "stale" in dir():
            os.utime(path, (1e9, 1e9))
        """;

    [TestCase("pass", "", 0, TestName = "point values")]
    [TestCase("rows = [(x, v + h) for x, v in rows]", "", 1, TestName = "first order")]
    [TestCase("rows = [(x, v + 1/steps**2) for x, v in rows]", "", 3, TestName = "the error of a fixed time step")]
    [TestCase("rows[3] = (rows[3][0], rows[3][1] + h)", "", 1, TestName = "one point of first order")]
    [TestCase("rows = [((i + .5)*h, (u(i*h + h) - u(i*h))/h + h**4/100) for i in range(n)]",
        "values = \"cell-averages\"\n#order4", 0,
        TestName = "cell averages")]
    [TestCase("rows = [((i + .5)*h, (u(i*h + h) - u(i*h))/h + h**4/100) for i in range(n)]", "#order4", 1,
        TestName = "cell averages taken for points")]
    [TestCase("rows = [(x, '%.3f' % v) for x, v in rows]", "", 3, TestName = "too few digits")]
    [TestCase("assert os.environ['LAUNCHED'] == str(n)", "launcher = [\"env\", \"LAUNCHED={cells}\"]", 0,
        TestName = "a launcher")]
    public void IsJudged(string change, string keys, int code) =>
        Solve(change, keys, study => keys.Contains("#order4") ? study.Replace("order = 2", "order = 4") : study)
            .Exits(code);

    [Test]
    public void AStepOfHSquaredShowsOnlyOrderOneInTime()
    {
        static string Refined(string study) =>
            Regex.Replace(Regex.Replace(study, "(?m)^cells = .*", "cells = [8, 16, 32]"),
                "(?m)^steps = .*", "steps = [4, 16, 64]");
        Solve("pass", "", Refined).Exits(0);
        Runs()[0].Check("order").Has(Verdict.Pass, "only order 1 in time");
    }

    [TestCase("sys.exit(7)", "crashed with exit code 7")]
    [TestCase("sys.exit(0)", "missing")]
    [TestCase("stale = True", "stale")]
    [TestCase("rows = rows[:n//2]", "short")]
    [TestCase("rows = [(i/8, u(i/8) + h*h) for i in range(9)]", "short")]
    [TestCase("rows = [(i*h*h, u(i*h*h) + h*h) for i in range(n*n + 1)]", "not the one asked for")]
    [TestCase("rows[2] = (rows[2][0], 'NaN')", "NaN is not finite")]
    [TestCase("header = 'x,temperature'", "no column 'u'; it has x, temperature")]
    public void ABrokenRunFailsWithTheCauseAndTheLog(string change, string cause)
    {
        Solve("pass").Exits(0);
        Solve(change).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, cause, "    level ");
        Assert.That(Here.Read("out/logs/study.script/8-cells-and-4-steps.log"), Does.StartWith("level 8"));
    }

    [Test, Platform("Linux")]
    public void ATimeOutEndsTheChildrenToo()
    {
        Solve("open('pid', 'w').write(str(subprocess.Popen(['sleep', '600']).pid)); time.sleep(600)", "timeout = 4")
            .Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "timed out");
        Assert.That(() => Processes.IsRunning(Here.Read("pid")), Is.False.After(20_000, 50));
    }

    [Test]
    public void TimeAloneCanBeRefined()
    {
        Solve("rows = [(x, u(x) + 1/steps**2) for x, _ in rows]", "",
            study => study.Replace("[8, 16, 32]", "[8]").Replace("[4]", "[4, 12, 36]")).Exits(0);
        Assert.That(Runs()[0].Levels.Select(level => level.H), Is.EqualTo([1 / 4.0, 1 / 12.0, 1 / 36.0]));
    }

    [Test]
    public void ASmallFieldCannotHideBehindALargeOne()
    {
        Solve("header, rows = 'x,v,u', [(x, 1e-6*(x + h), v) for x, v in rows]", "",
            study => study.Replace("\"exp(x + 0 - t)\"", "{ u = \"exp(x - t)\", v = \"1e-6*x\" }")).Exits(1);
        Assert.That(Runs()[0].Checks.Where(check => check.Verdict == Verdict.Fail).Select(check => check.Subject),
            Is.EqualTo(["l2-v", "max-v"]));
    }

    [TestCase("header, rows = 'x,y,u,weight', [(x, y, u(x, y) + h*h, 4/(n + 1)**2) for x, y in points]", 2,
        TestName = "weights from the file")]
    [TestCase("header, rows = 'x,y,u', [(x, y, u(x, y) + h*h) for x, y in points]", 1,
        TestName = "weights from scattered points")]
    public void IsWeighted(string change, double rootOfVolume)
    {
        Solve("at = lambda i: h*(i + (0 < i < n)*random.uniform(-.3, .3)); random.seed(1); "
            + "points = [(at(i), at(j)) for i in range(n + 1) for j in range(n + 1)]; " + change, "",
            study => study.Replace("+ 0", "+ y").Replace("[[0, 1]]", "[[0, 1], [0, 1]]")).Exits(0);
        Assert.That(Runs()[0].Levels[0].Errors["l2"], Is.EqualTo(rootOfVolume / 64).Within(1e-12));
    }

    [TestCase("{output}", "out.csv", "{output} among its arguments")]
    [TestCase("{cells}", "{cels}", "did you mean 'cells'")]
    [TestCase("command = [", "command = [\"no-such-solver\", ", "cannot be started")]
    public void ABadCommandIsBadInput(string old, string wrong, string cause) =>
        Solve("pass", "", study => study.Replace(old, wrong)).IsRefusal(cause);

    private Outcome Solve(string change, string keys = "", Func<string, string> edit = null)
    {
        Here.Write("solver.py", Script.Replace("CHANGE", change));
        var python = Tool.Need("/usr/bin/python3", "python3");
        return RunStudy((edit ?? (study => study))($$"""
            [problem]
            equation = "custom"
            operator = "dt(u) - laplacian(u)"
            solution = "exp(x + 0 - t)"
            [domain]
            box = [[0, 1]]
            time = [0, 1]
            [grid]
            cells = [8, 16, 32]
            steps = [4]
            [[scheme]]
            name = "script"
            command = ['{{python}}', "-S", "solver.py", "{cells}", "{steps}", "{output}"]
            order = 2
            {{keys}}
            """));
    }
}
