using Mms.Benchmarks;
using Mms.Tests;
using static Mms.Benchmarks.Measured;

// Runs Mms and its peers in turn. Arguments: any of study, scale, factor and mesh; by default, all.
if (args is ["--inner", var workload, var kind, var file])
{
    Console.WriteLine(workload == "factor" ? Workloads.Factor(kind, file) : Workloads.Triangulate(kind, file));
    return;
}

const string Python = "/usr/bin/python3"; // Debian's own, which sees python3-scipy.
var scratch = Directory.CreateDirectory(Repository.PathOf("artifacts/benchmarks")).FullName;
var (data, umfpack) = (Path.Combine(scratch, "data.bin"), Path.Combine(scratch, "umfpack"));
string[] readyToRun = [Path.Combine(scratch, "ready-to-run", "Mms.Cli")];
string[] portable = ["dotnet", Path.Combine(scratch, "portable", "Mms.Cli.dll")];
bool Wanted(string group) => args.Length == 0 || args.Contains(group);

if (Wanted("study") || Wanted("scale"))
{
    string[] publish = ["dotnet", "publish", Repository.PathOf("src/Cli"), "--disable-build-servers", "-o"];
    Run([.. publish, Path.GetDirectoryName(readyToRun[0])!, "--use-current-runtime", "--self-contained"]);
    Run([.. publish, Path.GetDirectoryName(portable[1])!]);
}
Console.WriteLine($"{"median of three",-48}{"Mms",-19}{"the other",-19}other/Mms: time, memory");
if (Wanted("study"))
{
    string[] ladders = ["64 128 256 512 1024", "64 128 256 512"];
    foreach (var (tool, cells) in new[] { readyToRun, portable }.SelectMany(_ => ladders, (tool, cells) => (tool, cells)))
    {
        var (ours, theirs) = Compare($"study to {cells.Split(' ')[^1]}{(tool == portable ? ", portable" : "")}, against SciPy",
            () => Study(tool, cells, "--checks", "order"), () => Run([Python, Peer("study.py"), .. cells.Split(' ')]));
        var error = double.Parse(theirs.Output.Trim().Split('\n')[^1].Split(' ')[1]);
        _ = ours.Output.Contains(error.Scientific())
            ? 0
            : throw new InvalidOperationException($"the script's l2 error, {error}, is not ours");
    }
    Compare("order alone, against all checks", () => Study(readyToRun, "64 128 256 512 1024", "--checks", "order"),
        () => Study(readyToRun, "64 128 256 512 1024"));
}
if (Wanted("scale"))
{
    Compare("to 648², against ten times the unknowns, 2048²", () => Study(readyToRun, "162 324 648", "--checks", "order"),
        () => Study(readyToRun, "512 1024 2048", "--checks", "order"));
}
if (Wanted("factor"))
{
    Run("cc", "-O2", Peer("umfpack.c"), "-lumfpack", "-o", umfpack);
    foreach (var matrix in new[] { "1023^2", "48^3", "voronoi" })
    {
        Inner("factor", matrix);
        var ordering = new[] { "amd", "metis" }.MinBy(choice => Run(umfpack, data, choice).Inner.Seconds)!;
        Compare($"factor {matrix}, against UMFPACK with {ordering}", () => Inner("factor", matrix),
            () => Run(umfpack, data, ordering).Inner);
    }
}
foreach (var points in new[] { "random", "lattice" }.Where(_ => Wanted("mesh")))
{
    Compare($"500,000 {points} points, against Qhull", () => Inner("mesh", points), () => Run(Python, Peer("triangulate.py"), data).Inner);
}

static string Peer(string name) => Repository.PathOf($"benchmarks/peers/{name}");

Measured Inner(string job, string input) => Run("dotnet", typeof(Measured).Assembly.Location, "--inner", job, input, data).Inner;

Measured Study(string[] tool, string cells, params string[] options)
{
    var path = Path.Combine(scratch, "study.toml");
    File.WriteAllText(path,
        File.ReadAllText(Repository.PathOf("benchmarks/speed-1024.toml")).Replace("64, 128, 256, 512, 1024", cells.Replace(" ", ", ")));
    return Run([.. tool, "run", path, "--out", Path.Combine(scratch, "report"), .. options]);
}

static (Measured Ours, Measured Theirs) Compare(string title, Func<Measured> ours, Func<Measured> theirs)
{
    var rounds = Enumerable.Range(0, 3).Select(_ => (Ours: ours(), Theirs: theirs())).ToList();
    var (a, b) = (rounds.Select(round => round.Ours).OrderBy(run => run.Seconds).ElementAt(1),
        rounds.Select(round => round.Theirs).OrderBy(run => run.Seconds).ElementAt(1));
    Console.WriteLine($"{title,-46}{a}  {b}  {b.Seconds / a.Seconds,6:F1} {b.Gigabytes / a.Gigabytes,5:F1}");
    return (a, b);
}
