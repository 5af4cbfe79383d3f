namespace Mms.Cli;

internal static class Program
{
    public static int Main(string[] arguments)
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        using var interruption = new Interruption();
        return Run(arguments, new(Console.Out, Console.Error, interruption.Token)
        {
            HasColour = !Console.IsOutputRedirected,
            Interruption = interruption,
        });
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        // A RootCommand would take the assembly's name.
        Command root = new("mms", "Verify a PDE scheme or solver with manufactured solutions.")
        {
            new System.CommandLine.Help.HelpOption(), new VersionOption(),
            RunCommand.Create(terminal),
            AcceptCommand.Create(terminal),
            InitCommand.Create(terminal),
            SchemesCommand.Create(terminal),
            BatteryCommand.Create(terminal),
            MutateCommand.Create(terminal),
            MergeCommand.Create(terminal),
            SourceCommand.Create(terminal),
            OrderCommand.Create(terminal),
            GciCommand.Create(terminal),
            MatrixCommand.Create(terminal),
            StencilCommand.Create(terminal),
        };
        try
        {
            var parsed = root.Parse(arguments.Length > 0 ? arguments : ["--help"], new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                var command = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
                throw new InputException($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See 'mms {command}--help'.");
            }
            var code = parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            return arguments.Length > 0 ? code : ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception fault)
        {
            terminal.Fault(fault switch
            {
                InputException or IOException or UnauthorizedAccessException => fault.Message,
                OutOfMemoryException => "the input is past this process's memory limit",
                _ => $"Mms itself went wrong ({fault.GetType().Name}: {fault.Message}); please report this with your input",
            });
            return ExitCode.BadInput;
        }
    }
}
