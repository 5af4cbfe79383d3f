using Mms.Harness.Plans;

namespace Mms.Harness.Running;

/// <summary>Runs jobs side by side, in order, while their memory fits a budget. A job larger than the budget runs alone.</summary>
internal sealed class Batch(int jobs, double? memory = null)
{
    private readonly double budget = memory ?? MemoryEstimate.Usable;

    /// <summary>The results in the order of the items; null for those that cancellation cut short.</summary>
    public TResult?[] Run<T, TResult>(IReadOnlyList<T> items, Func<T, double> bytes, Func<T, TResult?> work,
        CancellationToken cancellation) where TResult : class
    {
        var (results, running) = (new TResult?[items.Count], new List<(Task Task, double Bytes)>());
        foreach (var (index, item) in items.Index())
        {
            while (running.Count >= jobs || (running.Count > 0 && running.Sum(job => job.Bytes) + bytes(item) > budget))
            {
                if (!AwaitOne(running, cancellation))
                {
                    return [.. results];
                }
            }
            running.Add((Task.Factory.StartNew(() => results[index] = work(item), cancellation, TaskCreationOptions.LongRunning,
                TaskScheduler.Default), bytes(item)));
        }
        while (running.Count > 0 && AwaitOne(running, cancellation))
        {
        }
        return [.. results];
    }

    private static bool AwaitOne(List<(Task Task, double Bytes)> running, CancellationToken cancellation)
    {
        Task[] tasks = [.. running.Select(job => job.Task)];
        try
        {
            var done = Task.WaitAny(tasks, cancellation);
            running.RemoveAt(done);
            tasks[done].GetAwaiter().GetResult();
            return true;
        }
        catch (OperationCanceledException)
        {
            // Time for outside solvers to be ended. A factorisation is not waited for.
            Task.WhenAll(tasks).ContinueWith(_ => { }, TaskScheduler.Default).Wait(TimeSpan.FromSeconds(3), CancellationToken.None);
            return false;
        }
    }
}
