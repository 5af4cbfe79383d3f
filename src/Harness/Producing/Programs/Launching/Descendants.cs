using System.ComponentModel;
using System.Diagnostics;

namespace Mms.Harness.Producing;

/// <summary>
/// Whatever a level's commands start, to be ended with them. A process whose parent has ended is no longer in the
/// tree, but on Linux it still shows the mark that it inherited.
/// </summary>
internal sealed class Descendants : IDisposable
{
    public const string Variable = "MMS_RUN";

    public string Mark { get; } = Guid.NewGuid().ToString("N");

    public void End()
    {
        foreach (var process in OperatingSystem.IsLinux() ? Process.GetProcesses() : [])
        {
            using (process)
            {
                EndIfMarked(process);
            }
        }
    }

    public void Dispose() => End();

    private void EndIfMarked(Process process)
    {
        try
        {
            var environment = File.ReadAllText($"/proc/{process.Id}/environ");
            if (environment.Contains($"{Variable}={Mark}", StringComparison.Ordinal))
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
