using System.Runtime.InteropServices;

namespace Mms.Cli;

/// <summary>Once armed, turns the first Ctrl-C, or a scheduler's SIGTERM, into a cancellation. The second ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    public void Arm() =>
        registrations.AddRange(new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal =>
            PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !source.IsCancellationRequested;
            source.Cancel();
        })));

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());
}
