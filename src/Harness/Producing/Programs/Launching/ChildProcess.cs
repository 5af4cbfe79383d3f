using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Mms.Harness.Producing;

/// <summary>
/// Runs a program with no shell, keeps what it prints, and leaves nothing running when it is stopped.
/// </summary>
internal sealed class ChildProcess(
    IReadOnlyList<string> arguments,
    string folder,
    IReadOnlyDictionary<string, string> variables,
    Descendants descendants)
{
    private const int LongestLog = 16 << 20;
    private const int NoSuchFile = 2;
    private const UnixFileMode Executable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private readonly StringBuilder log = new();

    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    /// <summary>The exit code, or null after a time-out.</summary>
    public int? Run(TimeSpan? timeout, CancellationToken cancellation)
    {
        using var process = Start();
        process.StandardInput.Close();
        Task[] readers = [Keep(process.StandardOutput), Keep(process.StandardError)];
        var clock = Stopwatch.StartNew();
        while (!process.WaitForExit(20) && !cancellation.IsCancellationRequested && !(clock.Elapsed > timeout))
        {
        }
        var isStopped = !process.HasExited || cancellation.IsCancellationRequested;
        if (isStopped)
        {
            process.Kill(entireProcessTree: true);
            descendants.End();
        }
        // A process that the solver left in the background may hold the pipes open.
        Task.WaitAll(readers, TimeSpan.FromSeconds(2));
        cancellation.ThrowIfCancellationRequested();
        return isStopped ? null : process.ExitCode;
    }

    private Process Start()
    {
        try
        {
            var start = new ProcessStartInfo(Program(), arguments.Skip(1))
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                // Some programs, such as OpenFOAM's, take their folder from here.
                Environment = { ["PWD"] = folder },
            };
            foreach (var (name, value) in variables)
            {
                start.Environment[name] = value;
            }
            start.Environment[Descendants.Variable] = descendants.Mark;
            var process = new Process { StartInfo = start };
            process.Start();
            return process;
        }
        catch (Win32Exception fault)
        {
            var program = arguments[0];
            var hint = IsBare(program) && File.Exists(Path.Combine(folder, program))
                ? $"; write './{program}' for the one in the folder where it runs"
                : "";
            var cause = new Win32Exception(fault.NativeErrorCode).Message;
            throw new InputException($"scheme.command: '{arguments[0]}' cannot be started: {cause}{hint}");
        }
    }

    private static bool IsBare(string name) => !name.AsSpan().ContainsAny('/', '\\');

    private static bool CanRun(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);

    // .NET would look beside Mms and in the current folder first, and not on the PATH that the child is given.
    private string Program()
    {
        var name = arguments[0];
        if (!IsBare(name))
        {
            return Path.Combine(folder, name);
        }
        string[] endings = OperatingSystem.IsWindows() ? ["", ".exe"] : [""];
        var candidates =
            from path in new[] { variables.GetValueOrDefault("PATH"), Environment.GetEnvironmentVariable("PATH") }
            from place in path?.Split(Path.PathSeparator) ?? []
            from ending in endings
            select Path.Combine(folder, place, name + ending);
        return candidates.FirstOrDefault(CanRun) ?? throw new Win32Exception(NoSuchFile);
    }

    private Task Keep(StreamReader stream) => Task.Factory.StartNew(() =>
    {
        var buffer = new char[4096];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            lock (log)
            {
                log.Append(buffer, 0, count);
                if (log.Length > LongestLog)
                {
                    log.Remove(0, LongestLog / 2);
                }
            }
        }
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
