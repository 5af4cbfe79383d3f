using System.Runtime.InteropServices;

namespace Mms.Cli;

/// <summary>
/// Once armed, turns the first Ctrl-C, or a scheduler's SIGTERM, into a cancellation. The second ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    public void Arm()
    {
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        var isFirst = !source.IsCancellationRequested;
        context.Cancel = isFirst;
        source.Cancel();
    }
}
