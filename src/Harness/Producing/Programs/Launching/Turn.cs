using System.Collections.Concurrent;

namespace Mms.Harness.Producing;

/// <summary>
/// The sole use of a folder, among this process's runs and those of other processes, such as other shards. Solvers that
/// name their own files there take turns, or one could be judged by another's.
/// </summary>
internal sealed class Turn : IDisposable
{
    private const string LockName = ".mms-turn";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);
    private static readonly ConcurrentDictionary<string, SemaphoreSlim> WithinTheProcess = [];

    private readonly SemaphoreSlim own;
    private FileStream? shared;

    private Turn(SemaphoreSlim own) => this.own = own;

    public static Turn In(string folder, CancellationToken cancellation)
    {
        var own = WithinTheProcess.GetOrAdd(folder, _ => new(1));
        own.Wait(cancellation);
        var turn = new Turn(own);
        while (!turn.TryLock(Path.Combine(folder, LockName)))
        {
            if (cancellation.WaitHandle.WaitOne(Pause))
            {
                turn.Dispose();
                cancellation.ThrowIfCancellationRequested();
            }
        }
        return turn;
    }

    public void Dispose()
    {
        shared?.Dispose();
        own.Release();
    }

    // The lock lies in the folder, since shards on a cluster share that and no temporary one.
    private bool TryLock(string path)
    {
        try
        {
            shared = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be written has no lock, and no solver's files either.
            return !IsHeldByAnother(fault);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and the sharing violation of Windows.
    private static bool IsHeldByAnother(Exception fault) => fault.HResult is 11 or 35 or unchecked((int)0x80070020);
}
