using Mms.Harness.Formats;
using Mms.Harness.Measuring;
using Mms.Tests;

namespace Mms.Benchmarks;

/// <summary>Runs Mms and its peers in turn, checks that they agree, and prints a row for each comparison.</summary>
internal sealed class Groups(Settings settings)
{
    // Debian's own, which sees python3-scipy.
    private const string Python = "/usr/bin/python3";

    // An error is a small difference, so the two solvers' rounding shows in it.
    private const double SameError = 1e-4;
    private const double SameConstant = 1e-5;

    private static readonly string Data = Path.Combine(Builds.Scratch, "data.bin");
    private static readonly string[] OneCore = ["taskset", "--cpu-list", "0"];

    private static readonly OrderedDictionary<string, Action<Groups>> All = new()
    {
        ["installed"] = groups => groups.Installed(),
        ["3d"] = groups => groups.Cube(),
        ["hypre"] = groups => groups.Hypre(),
        ["steps"] = groups => groups.Steps(),
        ["constants"] = groups => groups.Constants(),
        ["study"] = groups => groups.Study(),
        ["portable"] = groups => groups.Portable(),
        ["scale"] = groups => groups.Scale(),
        ["scale-3d"] = groups => groups.ScaleCube(),
        ["factor"] = groups => groups.Factor(),
        ["mesh"] = groups => groups.Mesh(),
    };

    private readonly Builds builds = new(settings.Reuses);

    public static string[] Names => [.. All.Keys];

    public void Run(string name) => All[name](this);

    private static string Peer(string name) => Repository.PathOf($"benchmarks/peers/{name}");

    private static string[] Script(string name, params int[] cells) =>
        [Python, "-B", Peer(name), .. cells.Select(count => $"{count}")];

    private static string[] Inner(string job, string input) =>
        ["dotnet", typeof(Groups).Assembly.Location, "--inner", job, input, Data];

    private static void RequireSame(string what, double ours, double theirs, double tolerance)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance * Math.Abs(theirs)))
        {
            throw new InvalidOperationException($"the peer's {what} is {theirs}, and ours is {ours}");
        }
    }

    private static Measured Median(IEnumerable<Measured> runs)
    {
        var sorted = runs.OrderBy(run => run.Seconds).ToList();
        return sorted[sorted.Count / 2];
    }

    private StudyRun Levels(string file, params int[] cells) =>
        new(file, Array.ConvertAll(cells, count => Math.Max(2, count / settings.Shrink)));

    private StudyRun Square(params int[] cells) => Levels("speed-1024.toml", cells);

    private void Installed() => AgainstScript("2D study, as installed", Square(64, 128, 256, 512), "study.py");

    private void Cube() => AgainstScript("3D study", Levels("speed-3d.toml", 12, 24, 48, 96), "cube.py");

    private void Steps() => AgainstScript("Crank–Nicolson", Levels("speed-steps.toml", 64, 128, 256, 512), "steps.py");

    private void Portable() =>
        AgainstScript("2D study, portable", Square(64, 128, 256, 512), "study.py", builds.Portable);

    private void Study()
    {
        var study = Square(64, 128, 256, 512, 1024);
        AgainstScript("2D study", study, "study.py");
        Compare("order alone, against all checks",
            () => study.Order(builds.Installed),
            () => study.Run(builds.Installed));
    }

    private void Hypre()
    {
        var cells = 96 / settings.Shrink;
        var (ours, theirs) = Compare($"solve {cells}³ on one core, against PETSc with hypre",
            () => Measured.Run([.. OneCore, .. Inner("solve", $"{cells}")]).Inner,
            () => Measured.Run([.. OneCore, .. Script("hypre.py", cells)]).Inner);
        RequireSame("l2 error", ours.LastLine[1], theirs.LastLine[1], SameError);
    }

    private void Constants()
    {
        string[] checks = ["positive-definite", "convection-energy", "subordination"];
        var study = Square(64, 128, 256, 512);
        var (_, theirs) = Compare($"three constants at {study.Cells[^1]}², against eigsh",
            () => study.Run(builds.Installed, "--checks", string.Join(',', checks)),
            () => Measured.Run(Script("constants.py", study.Cells[^1])));
        foreach (var (check, value) in checks.Zip(theirs.LastLine))
        {
            RequireSame(check, study.Constant(check), value, SameConstant);
        }
    }

    private void Scale() => TenTimes("²", Square(162, 324, 648), Square(512, 1024, 2048));

    private void ScaleCube() =>
        TenTimes("³", Levels("speed-3d.toml", 11, 22, 45, 90), Levels("speed-3d.toml", 24, 48, 96, 192));

    private void Factor()
    {
        var umfpack = Path.Combine(Builds.Scratch, "umfpack");
        Measured.Run("cc", "-O2", Peer("umfpack.c"), "-lumfpack", "-o", umfpack);
        foreach (var matrix in new[] { "1023^2", "48^3", "voronoi" })
        {
            // Our run comes first, and writes the matrix.
            Compare($"factor {matrix}, against UMFPACK",
                () => Measured.Run(Inner("factor", matrix)).Inner,
                WithTheQuickerOrdering(umfpack));
        }
    }

    // The first round tries both.
    private static Func<Measured> WithTheQuickerOrdering(string umfpack)
    {
        string[] orderings = ["amd", "metis"];
        return () =>
        {
            var quickest = orderings
                .Select(ordering => (Ordering: ordering, Run: Measured.Run(umfpack, Data, ordering).Inner))
                .MinBy(trial => trial.Run.Seconds);
            orderings = [quickest.Ordering];
            return quickest.Run with { Note = quickest.Ordering };
        };
    }

    private void Mesh()
    {
        foreach (var points in new[] { "random", "lattice" })
        {
            Compare($"500,000 {points} points, against Qhull",
                () => Measured.Run(Inner("mesh", points)).Inner,
                () => Measured.Run(Python, Peer("triangulate.py"), Data).Inner);
        }
    }

    private void TenTimes(string power, StudyRun small, StudyRun large) =>
        Compare($"to {small.Cells[^1]}{power}, against ten times the unknowns, {large.Cells[^1]}{power}",
            () => small.Order(builds.Installed),
            () => large.Order(builds.Installed));

    private void AgainstScript(string title, StudyRun study, string script, string[]? tool = null)
    {
        var (_, theirs) = Compare($"{title}, to {study.Cells[^1]}, against SciPy",
            () => study.Order(tool ?? builds.Installed),
            () => Measured.Run(Script(script, study.Cells)));
        RequireSame("l2 error", StudyRun.Error(), theirs.LastLine[1], SameError);
    }

    private (Measured Ours, Measured Theirs) Compare(string title, Func<Measured> runOurs, Func<Measured> runTheirs)
    {
        var rounds = Enumerable.Range(0, settings.Rounds).Select(_ => (Ours: runOurs(), Theirs: runTheirs())).ToList();
        var ours = Median(rounds.Select(round => round.Ours));
        var theirs = Median(rounds.Select(round => round.Theirs));
        var timeRatio = theirs.Seconds / ours.Seconds;
        var memoryRatio = theirs.Gigabytes / ours.Gigabytes;
        Console.WriteLine($"{title,-50}{ours}  {theirs}  {timeRatio,6:F2} {memoryRatio,5:F2}  {theirs.Note}".TrimEnd());
        return (ours, theirs);
    }
}
