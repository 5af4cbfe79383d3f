using Mms.Harness.Refining;

namespace Mms.Harness.Running;

/// <summary>
/// Runs jobs side by side, in order, while their memory fits a budget. A job larger than the budget runs alone.
/// </summary>
internal sealed class Batch(int jobs, double? memory = null)
{
    // Time for outside solvers to be ended. A factorisation is not waited for.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly double budget = memory ?? MemoryEstimate.Usable;

    /// <summary>The results in the order of the items; null for those that cancellation cut short.</summary>
    public TResult?[] Run<T, TResult>(
        IReadOnlyList<T> items, Func<T, double> bytes, Func<T, TResult?> work, CancellationToken cancellation)
        where TResult : class
    {
        var results = new TResult?[items.Count];
        var running = new List<Started>();
        try
        {
            foreach (var (index, item) in items.Index())
            {
                while (!HasRoom(running, bytes(item)))
                {
                    AwaitOne(running, cancellation);
                }
                void Work() => results[index] = work(item);
                var task = Task.Factory.StartNew(
                    Work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                running.Add(new(task, bytes(item)));
            }
            while (running.Count > 0)
            {
                AwaitOne(running, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            var ended = Task.WhenAll(running.Select(job => job.Task)).ContinueWith(_ => { }, TaskScheduler.Default);
            ended.Wait(Grace, CancellationToken.None);
        }
        return [.. results];
    }

    private static void AwaitOne(List<Started> running, CancellationToken cancellation)
    {
        var done = running[Task.WaitAny([.. running.Select(job => job.Task)], cancellation)];
        running.Remove(done);
        done.Task.GetAwaiter().GetResult();
    }

    private bool HasRoom(List<Started> running, double bytes) =>
        running.Count == 0 || (running.Count < jobs && running.Sum(job => job.Bytes) + bytes <= budget);

    private sealed record Started(Task Task, double Bytes);
}
