using System.Diagnostics;
using System.Text;

namespace Mms.Harness.Producing;

/// <summary>Runs the commands of one level in turn, within one time-out, until one of them fails.</summary>
internal sealed class CommandSequence(OutsideSolver solver, Placeholders placeholders, string folder)
{
    private readonly Launch launch = solver.Launch;
    private readonly StringBuilder log = new();

    public string Log => log.ToString();

    /// <exception cref="SolveException">A command crashed or timed out.</exception>
    public void Run(CancellationToken cancellation)
    {
        var variables = launch.Variables.ToDictionary(entry => entry.Key, entry => placeholders.Fill(entry.Value));
        var clock = Stopwatch.StartNew();

        // One command may start a helper for the next, so those are ended only after the last.
        using var descendants = new Descendants();
        foreach (var (index, command) in launch.Commands.Index())
        {
            List<string> arguments = [.. launch.Launcher.Concat(command).Select(placeholders.Fill)];
            var isOneOfSeveral = launch.Commands.Count > 1;
            if (isOneOfSeveral)
            {
                log.Append(log.Length > 0 ? "\n$ " : "$ ").AppendJoin(' ', arguments).Append('\n');
            }
            var process = new ChildProcess(arguments, folder, variables, descendants);
            var exit = process.Run(solver.Timeout - clock.Elapsed, cancellation);
            log.Append(process.Log);
            RequireSuccess(exit, isOneOfSeveral ? $"command {index + 1}, '{command[0]}'," : "the solver");
        }
    }

    private void RequireSuccess(int? exit, string who)
    {
        if (exit is null)
        {
            throw new SolveException($"{who} timed out after {solver.Timeout?.TotalSeconds.Show()} s, "
                + "and was ended with its child processes");
        }
        if (exit != 0)
        {
            throw new SolveException($"{who} crashed with exit code {exit}");
        }
    }
}
