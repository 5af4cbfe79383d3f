using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text;

namespace Mms.Cli;

internal static class Program
{
    public static int Main(string[] arguments)
    {
        HugePages.AskFor();
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var interruption = new Interruption();
        var terminal = new Terminal(Console.Out, Console.Error, interruption.Token)
        {
            HasColour = !Console.IsOutputRedirected,
            Interruption = interruption,
        };
        return Run(arguments, terminal);
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = Root(terminal);
        try
        {
            if (arguments.Length == 0)
            {
                Invoke(root, ["--help"], terminal);
                return ExitCode.BadInput;
            }
            return Invoke(root, arguments, terminal);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception fault)
        {
            terminal.Fault(Explain(fault));
            return ExitCode.BadInput;
        }
    }

    // A RootCommand would take the assembly's name.
    private static Command Root(Terminal terminal) =>
        new("mms", "Verify a PDE scheme or solver with manufactured solutions.")
        {
            new HelpOption(),
            new VersionOption(),
            new RunCommand(terminal).Create(),
            new AcceptCommand(terminal).Create(),
            new InitCommand(terminal).Create(),
            new SchemesCommand(terminal).Create(),
            new BatteryCommand(terminal).Create(),
            new MutateCommand(terminal).Create(),
            new MergeCommand(terminal).Create(),
            new SourceCommand(terminal).Create(),
            new OrderCommand(terminal).Create(),
            new GciCommand(terminal).Create(),
            new MatrixCommand(terminal).Create(),
            new StencilCommand(terminal).Create(),
        };

    private static int Invoke(Command root, string[] arguments, Terminal terminal)
    {
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var errors = string.Join(' ', parsed.Errors.Select(error => error.Message));
            var command = parsed.CommandResult.Command;
            var help = command == root ? "mms --help" : $"mms {command.Name} --help";
            throw new InputException($"{errors} See '{help}'.");
        }
        return parsed.Invoke(new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        });
    }

    private static string Explain(Exception fault) => fault switch
    {
        InputException or IOException or UnauthorizedAccessException => fault.Message,
        OutOfMemoryException => "the input is past this process's memory limit",
        _ => $"Mms itself went wrong ({fault.GetType().Name}: {fault.Message}); please report this with your input",
    };
}
