using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using Mms.Harness.Measuring;

namespace Mms.Benchmarks;

/// <summary>One process, as GNU time saw it.</summary>
internal sealed record Measured(double Seconds, double Gigabytes, string Output)
{
    /// <summary>A word on how it was run, for the end of its row.</summary>
    public string Note { get; init; } = "";

    /// <summary>The numbers that the process printed last.</summary>
    public double[] LastLine => Array.ConvertAll(Output.Trim().Split('\n')[^1].Split(' '), double.Parse);

    /// <summary>The time that the process took for its own inner part, which it prints.</summary>
    public Measured Inner => this with { Seconds = LastLine[0] };

    public static Measured Run(params string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // On a processor that it does not know, OpenBLAS falls back to kernels of 2004.
        start.Environment["OPENBLAS_CORETYPE"] = OpenBlasCore();
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        using var process = Process.Start(start) ?? throw new InvalidOperationException("GNU time did not start");
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{errors.Result}");
        }
        var usage = errors.Result.Trim().Split('\n')[^1].Split(' ');
        var seconds = double.Parse(usage[0]);
        var kibibytes = double.Parse(usage[1]);
        return new(seconds, kibibytes * 1024 / 1e9, output);
    }

    public override string ToString() => $"{Seconds,6:F2} s {Gigabytes,5:F2} GB";

    private static string? OpenBlasCore()
    {
        if (Avx512F.IsSupported)
        {
            return "SkylakeX";
        }
        return Avx2.IsSupported ? "Haswell" : null;
    }
}
