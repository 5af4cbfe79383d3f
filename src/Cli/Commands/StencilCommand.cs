using Mms.Schemes;

namespace Mms.Cli;

internal sealed class StencilCommand(Terminal terminal)
{
    private readonly Option<int> derivative = new("--derivative")
    {
        Description = "The derivative in y^(K) = f.",
        HelpName = "K",
        Required = true,
    };

    private readonly Option<string> left = new("--left")
    {
        Description = "The offsets of y, in steps: whole, decimal or fractions.",
        HelpName = "-1,0,1",
    };

    private readonly Option<string> right = new("--right")
    {
        Description = "The offsets of f.",
        HelpName = "-1,0,1",
        DefaultValueFactory = _ => "0",
    };

    private readonly Option<int?> rank = new("--rank")
    {
        Description = "How many consequences of the equation to use.",
        HelpName = "M",
    };

    private readonly Option<int?> order = new("--order")
    {
        Description = "The order to reach [default: the highest].",
        HelpName = "P",
    };

    private readonly Option<bool> table = new("--table")
    {
        Description = "Classify uniform stencils by rank and order, in place of --left.",
    };

    private readonly Option<bool> latex = new("--latex") { Description = "Print LaTeX." };
    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
        Command command = new("stencil", "Exact compact weights on any offsets.")
        {
            derivative, left, right, rank, order, json, latex, table,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed) => terminal.Line(parsed.GetValue(table) ? Classes(parsed) : Weights(parsed));

    private string Classes(ParseResult parsed)
    {
        var k = parsed.GetValue(derivative);
        var classes = StencilClass.Table(k);
        return parsed.GetValue(json) ? StencilTableText.AsJson(classes) : StencilTableText.AsText(classes, k);
    }

    private string Weights(ParseResult parsed)
    {
        var stencil = CompactStencil.Solve(
            parsed.GetValue(derivative),
            Offsets(parsed.GetValue(left)),
            Offsets(parsed.GetValue(right)),
            parsed.GetValue(rank),
            parsed.GetValue(order));
        if (parsed.GetValue(json))
        {
            return StencilText.AsJson(stencil);
        }
        return parsed.GetValue(latex) ? StencilText.AsLatex(stencil) : StencilText.AsText(stencil);
    }

    private static Fraction[] Offsets(string? text)
    {
        if (text is null)
        {
            throw new InputException("give --left, or --table");
        }
        return [.. Options.List(text).Select(Fraction.Parse)];
    }
}
