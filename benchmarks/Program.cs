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
const string To512 = "64 128 256 512";
const string To1024 = "64 128 256 512 1024";
var scratch = Directory.CreateDirectory(Repository.PathOf("artifacts/benchmarks")).FullName;
var data = Path.Combine(scratch, "data.bin");
var readyToRunFolder = Path.Combine(scratch, "ready-to-run");
var portableFolder = Path.Combine(scratch, "portable");
string[] readyToRun = [Path.Combine(readyToRunFolder, "Mms.Cli")];
string[] portable = ["dotnet", Path.Combine(portableFolder, "Mms.Cli.dll")];

if (Wanted("study") || Wanted("scale"))
{
    string[] publish = ["dotnet", "publish", Repository.PathOf("src/Cli"), "--disable-build-servers", "-o"];
    Run([.. publish, readyToRunFolder, "--use-current-runtime", "--self-contained"]);
    Run([.. publish, portableFolder]);
}
Console.WriteLine($"{"median of three",-48}{"Mms",-19}{"the other",-19}other/Mms: time, memory");
if (Wanted("study"))
{
    AgainstSciPy(readyToRun, "", To1024);
    AgainstSciPy(readyToRun, "", To512);
    AgainstSciPy(portable, ", portable", To1024);
    AgainstSciPy(portable, ", portable", To512);
    Compare("order alone, against all checks", () => OrderStudy(readyToRun, To1024), () => Study(readyToRun, To1024));
}
if (Wanted("scale"))
{
    Compare("to 648², against ten times the unknowns, 2048²",
        () => OrderStudy(readyToRun, "162 324 648"),
        () => OrderStudy(readyToRun, "512 1024 2048"));
}
if (Wanted("factor"))
{
    var umfpack = Path.Combine(scratch, "umfpack");
    Run("cc", "-O2", Peer("umfpack.c"), "-lumfpack", "-o", umfpack);
    AgainstUmfpack(umfpack, "1023^2");
    AgainstUmfpack(umfpack, "48^3");
    AgainstUmfpack(umfpack, "voronoi");
}
if (Wanted("mesh"))
{
    AgainstQhull("random");
    AgainstQhull("lattice");
}

bool Wanted(string group) => args.Length == 0 || args.Contains(group);

void AgainstSciPy(string[] tool, string note, string cells)
{
    var levels = cells.Split(' ');
    var (ours, theirs) = Compare($"study to {levels[^1]}{note}, against SciPy",
        () => OrderStudy(tool, cells),
        () => Run([Python, Peer("study.py"), .. levels]));
    var finest = theirs.Output.Trim().Split('\n')[^1];
    var error = double.Parse(finest.Split(' ')[1]);
    if (!ours.Output.Contains(error.Scientific()))
    {
        throw new InvalidOperationException($"the script's l2 error, {error}, is not ours");
    }
}

void AgainstUmfpack(string umfpack, string matrix)
{
    Measured Theirs(string ordering) => Run(umfpack, data, ordering).Inner;

    // This first run writes the matrix, on which UMFPACK's quicker ordering is chosen.
    Inner("factor", matrix);
    var quicker = new[] { "amd", "metis" }.OrderBy(ordering => Theirs(ordering).Seconds).First();
    Compare($"factor {matrix}, against UMFPACK with {quicker}", () => Inner("factor", matrix), () => Theirs(quicker));
}

void AgainstQhull(string points) => Compare($"500,000 {points} points, against Qhull",
    () => Inner("mesh", points),
    () => Run(Python, Peer("triangulate.py"), data).Inner);

static string Peer(string name) => Repository.PathOf($"benchmarks/peers/{name}");

Measured Inner(string job, string input) =>
    Run("dotnet", typeof(Measured).Assembly.Location, "--inner", job, input, data).Inner;

Measured OrderStudy(string[] tool, string cells) => Study(tool, cells, "--checks", "order");

Measured Study(string[] tool, string cells, params string[] options)
{
    var path = Path.Combine(scratch, "study.toml");
    var template = File.ReadAllText(Repository.PathOf("benchmarks/speed-1024.toml"));
    File.WriteAllText(path, template.Replace("64, 128, 256, 512, 1024", cells.Replace(" ", ", ")));
    return Run([.. tool, "run", path, "--out", Path.Combine(scratch, "report"), .. options]);
}

static Measured Median(IEnumerable<Measured> three) => three.OrderBy(run => run.Seconds).ElementAt(1);

static (Measured Ours, Measured Theirs) Compare(string title, Func<Measured> runOurs, Func<Measured> runTheirs)
{
    var rounds = Enumerable.Range(0, 3).Select(_ => (Ours: runOurs(), Theirs: runTheirs())).ToList();
    var ours = Median(rounds.Select(round => round.Ours));
    var theirs = Median(rounds.Select(round => round.Theirs));
    var timeRatio = theirs.Seconds / ours.Seconds;
    var memoryRatio = theirs.Gigabytes / ours.Gigabytes;
    Console.WriteLine($"{title,-46}{ours}  {theirs}  {timeRatio,6:F1} {memoryRatio,5:F1}");
    return (ours, theirs);
}
