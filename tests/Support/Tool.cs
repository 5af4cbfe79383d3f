using System.Diagnostics;
using System.Text.Json.Nodes;
using Mms.Cli;

namespace Mms.Tests;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    public Outcome Exits(int code)
    {
        Assert.That(Code, Is.EqualTo(code), Out + Error);
        return this;
    }

    /// <summary>Exit code 2, with these words and no stack trace.</summary>
    public void IsRefusal(params string[] words)
    {
        Assert.That(Exits(2).Error, Does.Not.Contain("   at ").And.Not.Contain("Mms itself"));
        Array.ForEach(words, word => Assert.That(Error, Does.Contain(word)));
    }
}

/// <summary>Runs mms, and other programs.</summary>
internal static class Tool
{
    public static string Assembly => typeof(Program).Assembly.Location;

    public static Outcome Run(params string[] arguments)
    {
        var output = new StringWriter { NewLine = "\n" };
        var error = new StringWriter { NewLine = "\n" };
        return new(Program.Run(arguments, new(output, error)), output.ToString(), error.ToString());
    }

    /// <summary>The path of a program. The test is skipped where it is missing.</summary>
    public static string Need(params string[] names) => Need(_ => true, names);

    public static string Need(Func<string, bool> serves, params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).Where(File.Exists)
            .FirstOrDefault(serves);
        if (found is null)
        {
            Assert.Ignore($"{names[0]} is not installed, or lacks what this test needs");
        }
        return found;
    }

    public static Process Start(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            var output = ReadAside(process.StandardOutput);
            var error = ReadAside(process.StandardError);
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} hangs");
            }
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    public static Outcome Execute(string folder, params string[] command) => Start(folder, command).Finish();

    private static Task<string> ReadAside(StreamReader stream) =>
        Task.Factory.StartNew(stream.ReadToEnd, TaskCreationOptions.LongRunning);
}
