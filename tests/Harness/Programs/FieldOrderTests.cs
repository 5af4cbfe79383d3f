namespace Mms.Tests;

public class FieldOrderTests : StoredLevels
{
    private const string Scalar = "operator = '-laplacian(u)'\nsolution = 'exp(x)'";
    private const string Flow = "operator = ['-laplacian(w) + grad(p)', 'div(w)']\n"
        + "solution = { w = ['exp(x)', 'exp(y)'], p = 'sin(x + y + 1)' }";
    private const string Pair = "operator = ['q + dx(p)', 'dx(q)']\nsolution = { q = 'exp(x)', p = 'sin(x + 1)' }";

    [TestCase(3, "{ w = 3, p = 2 }", 0)]
    [TestCase(2, "{ w = 3, p = 2 }", 1)]
    [TestCase(2, "2", 0)]
    [TestCase(2, "{ w = 3, w1 = 2, p = 2 }", 0)]
    [TestCase(2, "{ w = 3, w2 = 2, p = 2 }", 1)]
    [TestCase(2, "{ l2 = 2, l2-w = 3 }", 1)]
    public void EachFieldIsHeldToItsOwnOrder(int orderOfW1, string order, int code)
    {
        StoreFlow(orderOfW1);
        RunStudy(Study(Flow, order)).Exits(code);
        var failed = Result.Checks.Where(check => check.Verdict == Verdict.Fail);
        Assert.That(failed.Select(check => check.Subject), Is.All.EndsWith("-w1"));
        Assert.That(Result.Warnings, Has.None.Contains("not judged"));
    }

    [TestCase("{ w = 3, max-p = 2 }", 0)]
    [TestCase("{ w = 3, max-p = 3 }", 1)]
    public void AKeyIsJudgedThoughTheNormsLeaveItsNormOut(string order, int code)
    {
        StoreFlow(3);
        Assert.That(RunStudy(Study(Flow, order, "norms = ['l2']")).Exits(code).Out, Does.Contain("order (max-p)"));
    }

    [Test]
    public void AFieldWithNoOrderDrawsAWarning()
    {
        StoreFlow(3);
        var outcome = RunStudy(Study(Flow, "{ w = 3 }")).Exits(0);
        Assert.That(Result.Warnings.Where(warning => warning.Contains("not judged")), Has.One.Items);
        Assert.That(outcome.Out + outcome.Error, Does.Contain("The field p is not judged"));
    }

    [TestCase("{ q = 2 }", "", "field or norm 'q'")]
    [TestCase("{ w = 3, l2 = 2 }", "", "say which holds with 'l2-w'")]
    [TestCase("{ l2 = 2 }", "norms = ['l2', 'max']", "no order in the norm max")]
    [TestCase("{}", "", "the table is empty")]
    public void AnUnclearTableIsRefused(string order, string scheme, string words) =>
        RunStudy(Study(Flow, order, scheme)).IsRefusal(words);

    [Test]
    public void H1IsReadFromColumns()
    {
        StoreNodes("x,T,T_x", (x, h) => Row(x, Math.Exp(x) + h * h, Math.Exp(x) + 3 * h));
        RunStudy(Study(Scalar, "{ l2 = 2, h1 = 1 }", "fields = { u = 'T' }")).Exits(0);
        AssertErrors("h1", 3, 1);
        RunStudy(Study(Scalar, "{ l2 = 2, h1 = 2 }", "fields = { u = 'T' }")).Exits(1);
    }

    [Test]
    public void StaggeredFieldsHaveTheirOwnPoints()
    {
        IEnumerable<string> Rows(int n) =>
            from half in Enumerable.Range(0, 2 * n + 1)
            let x = 0.5 * half / n
            select half % 2 == 0
                ? Row(x, Math.Exp(x) + 1.0 / n / n, null)
                : Row(x, null, Math.Sin(x + 1) + 2.0 / n / n);
        Store("csv", n => Rows(n).Prepend("x,q,p"));
        RunStudy(Study(Pair, "2")).Exits(0);
        AssertErrors("l2-q", 1, 2);
        AssertErrors("l2-p", 2, 2);
    }

    [Test]
    public void AConstantErrorDrawsAHintThatMendsIt()
    {
        StoreNodes("x,u", (x, h) => Row(x, Math.Exp(x) + 7 + h * h * (2 * x - 1)));
        RunStudy(Study(Scalar, "2")).Exits(1);
        Assert.That(Result.Checks.Select(check => check.Message), Has.Some.Contains("up-to-constant = [\"u\"]"));

        RunStudy(Study($"{Scalar}\nup-to-constant = ['u']", "2")).Exits(0);
        AssertErrors("max", 1, 2);
    }

    [Test]
    public void AnErrorThatVariesDrawsNoHint()
    {
        StoreNodes("x,u", (x, _) => Row(x, Math.Exp(x) + x));
        RunStudy(Study(Scalar, "2")).Exits(1);
        Assert.That(Result.Checks.Select(check => check.Message), Has.None.Match("up-to-constant|'floor'"));
    }

    [Test]
    public void ErrorsThatStallSuggestAFloorUntilOneIsStated()
    {
        StoreNodes("x,u", (x, h) => Row(x, Math.Exp(x) + Math.Max(1e-4 * h * h, 3e-7) * Math.Cos(Math.PI * x)));
        RunStudy(Study(Scalar, "2"));
        Assert.That(Result.Verdict, Is.Not.EqualTo(Verdict.Pass));
        Assert.That(Result.Checks.Select(check => check.Message), Has.Some.Contains("state it with 'floor'"));

        RunStudy(Study(Scalar, "2", "floor = 3e-7"));
        Assert.That(Result.Verdict, Is.Not.EqualTo(Verdict.Fail));
        Assert.That(Result.Checks.Select(check => check.Message), Has.None.Contains("state it with 'floor'"));
    }

    private static string Study(string problem, string order, string scheme = "") => $$"""
        [problem]
        equation = "custom"
        {{problem}}
        [domain]
        box = {{(problem == Flow ? "[[0, 1], [0, 1]]" : "[[0, 1]]")}}
        [grid]
        cells = [4, 8, 16, 32]
        [[scheme]]
        name = "stored"
        output = "{cells}.csv"
        order = {{order}}
        {{scheme}}
        """;

    private void StoreNodes(string header, Func<double, double, string> row) =>
        Store("csv", n => Enumerable.Range(0, n + 1).Select(i => row((double)i / n, 1.0 / n)).Prepend(header));

    private void StoreFlow(int orderOfW1)
    {
        IEnumerable<string> Rows(int n) =>
            from i in Enumerable.Range(0, n + 1)
            from j in Enumerable.Range(0, n + 1)
            let h = 1.0 / n
            let x = i * h
            let y = j * h
            let w1 = Math.Exp(x) + Math.Pow(h, orderOfW1)
            select Row(x, y, w1, Math.Exp(y) + h * h * h, Math.Sin(x + y + 1) + h * h);
        Store("csv", n => Rows(n).Prepend("x,y,w1,w2,p"));
    }
}
