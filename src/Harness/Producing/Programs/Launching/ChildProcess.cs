using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Mms.Harness.Producing;

/// <summary>
/// Runs a program with no shell, keeps what it prints, and leaves nothing running when it is stopped.
/// </summary>
internal sealed class ChildProcess(
    IReadOnlyList<string> arguments, string folder, IReadOnlyDictionary<string, string> variables)
{
    private const int LongestLog = 16 << 20;
    private const string MarkName = "MMS_RUN";

    private readonly string mark = Guid.NewGuid().ToString("N");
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
            KillOrphans();
        }
        // A process that the solver left in the background may hold the pipes open.
        Task.WaitAll(readers, TimeSpan.FromSeconds(2));
        cancellation.ThrowIfCancellationRequested();
        return isStopped ? null : process.ExitCode;
    }

    private Process Start()
    {
        var program = Program();
        try
        {
            var start = new ProcessStartInfo(program, arguments.Skip(1))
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
            start.Environment[MarkName] = mark;
            var process = new Process { StartInfo = start };
            process.Start();
            return process;
        }
        catch (Win32Exception fault)
        {
            var hint = File.Exists(Path.Combine(folder, program)) && !Path.IsPathRooted(program)
                ? $"; write './{program}' for the one in the folder where it runs"
                : "";
            var cause = new Win32Exception(fault.NativeErrorCode).Message;
            throw new InputException($"scheme.command: '{arguments[0]}' cannot be started: {cause}{hint}");
        }
    }

    // .NET looks for a program on this process's own PATH, and not on the one that the child is given.
    private string Program()
    {
        var name = arguments[0];
        if (name.AsSpan().ContainsAny('/', '\\'))
        {
            return Path.Combine(folder, name);
        }
        var places = variables.GetValueOrDefault("PATH")?.Split(Path.PathSeparator) ?? [];
        return places.Select(place => Path.Combine(folder, place, name)).FirstOrDefault(File.Exists) ?? name;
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

    // A descendant whose parent has ended is no longer in the tree, but on Linux it still shows the mark that it
    // inherited.
    private void KillOrphans()
    {
        foreach (var process in OperatingSystem.IsLinux() ? Process.GetProcesses() : [])
        {
            using (process)
            {
                try
                {
                    if (File.ReadAllText($"/proc/{process.Id}/environ")
                        .Contains($"{MarkName}={mark}", StringComparison.Ordinal))
                    {
                        process.Kill();
                    }
                }
                catch (Exception fault) when (fault is IOException or UnauthorizedAccessException
                    or Win32Exception or InvalidOperationException)
                {
                    // It has ended, or it is not ours.
                }
            }
        }
    }
}
