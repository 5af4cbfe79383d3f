using System.IO.Compression;
using Mms.Harness.Measuring;
using Mms.Tests;

namespace Mms.Benchmarks;

/// <summary>The commands that start mms. One pack serves both, and is made when the first is asked for.</summary>
internal sealed class Builds(bool reuses)
{
    public static readonly string Scratch =
        Directory.CreateDirectory(Repository.PathOf("artifacts/benchmarks")).FullName;

    private static readonly string Folder = Path.Combine(Scratch, "builds");
    private static readonly string Tool = Path.Combine(Folder, "installed");
    private static readonly string Unpacked = Path.Combine(Folder, "portable");

    private bool isMade = reuses && Directory.Exists(Unpacked);

    /// <summary>As the README's commands install it, though in a folder of its own.</summary>
    public string[] Installed => Made([Path.Combine(Tool, "mms")]);

    public string[] Portable => Made(["dotnet", Path.Combine(Unpacked, "tools/net10.0/any/Mms.Cli.dll")]);

    private static void Make()
    {
        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }
        var packages = Path.Combine(Folder, "packages");
        var pack = Measured.Run("dotnet", "pack", Repository.PathOf("src/Cli"), "-o", packages,
            "--disable-build-servers", "-p:RunAnalyzers=false");
        if (pack.Output.Contains("not compiled ahead"))
        {
            Console.Error.WriteLine(pack.Output);
        }
        Measured.Run("dotnet", "tool", "install", "Mms.Cli", "--source", packages, "--tool-path", Tool);
        ZipFile.ExtractToDirectory(Directory.GetFiles(packages, "Mms.Cli.any.*.nupkg").Single(), Unpacked);
    }

    private string[] Made(string[] command)
    {
        if (!isMade)
        {
            Make();
            isMade = true;
        }
        return command;
    }
}
