using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace Mms.Benchmarks;

/// <summary>One process, as GNU time saw it.</summary>
internal sealed record Measured(double Seconds, double Gigabytes, string Output)
{
    /// <summary>The time that the process took for its own inner part, which it prints.</summary>
    public Measured Inner => this with { Seconds = double.Parse(Output) };

    public static Measured Run(params string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // On a processor that it does not know, OpenBLAS falls back to kernels of 2004.
        start.Environment["OPENBLAS_CORETYPE"] = Avx512F.IsSupported ? "SkylakeX" : Avx2.IsSupported ? "Haswell" : null;
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        using var process = Process.Start(start)!;
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        var usage = errors.Result.Trim().Split('\n')[^1].Split(' ');
        return process.ExitCode == 0 ? new(double.Parse(usage[0]), double.Parse(usage[1]) * 1024 / 1e9, output)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{errors.Result}");
    }

    public override string ToString() => $"{Seconds,6:F2} s {Gigabytes,5:F2} GB";
}
