using System.Runtime.InteropServices;

namespace Mms.Cli;

/// <summary>
/// Once armed, turns the first Ctrl-C, a scheduler's SIGTERM or a closed terminal's SIGHUP into a cancellation. The
/// second ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    public void Arm()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        registrations.AddRange(signals.Select(signal => PosixSignalRegistration.Create(signal, OnSignal)));
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        var isFirst = !source.IsCancellationRequested;
        context.Cancel = isFirst;
        source.Cancel();
    }
}
