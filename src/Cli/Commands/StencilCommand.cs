using Mms.Harness.Formats;
using Mms.Schemes;

namespace Mms.Cli;

internal static class StencilCommand
{
    private const int TableReach = 3;

    public static Command Create(Terminal terminal)
    {
        Option<int> derivative = new("--derivative") { Description = "The derivative in y^(K) = f.", HelpName = "K", Required = true };
        Option<string> left = new("--left")
        {
            Description = "The offsets of y, in steps: whole, decimal or fractions.",
            HelpName = "-1,0,1",
        };
        Option<string> right = new("--right") { Description = "The offsets of f.", HelpName = "-1,0,1", DefaultValueFactory = _ => "0" };
        Option<int?> rank = new("--rank") { Description = "How many consequences of the equation to use.", HelpName = "M" };
        Option<int?> order = new("--order") { Description = "The order to reach [default: the highest].", HelpName = "P" };
        Option<bool> latex = new("--latex") { Description = "Print LaTeX." };
        Option<bool> table = new("--table") { Description = "Classify uniform stencils by rank and order, in place of --left." };
        var json = Options.Json();
        Command command =
            new("stencil", "Exact compact weights on any offsets.") { derivative, left, right, rank, order, json, latex, table };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(table))
            {
                Classify(terminal, parsed.GetValue(derivative), parsed.GetValue(json));
                return;
            }
            Fraction[] Offsets(Option<string> option) =>
                [.. Options.List(parsed.GetValue(option) ?? throw new InputException("give --left, or --table")).Select(Fraction.Parse)];
            var stencil = CompactStencil.Solve(parsed.GetValue(derivative), Offsets(left), Offsets(right), parsed.GetValue(rank),
                parsed.GetValue(order));
            terminal.Line(parsed.GetValue(json) ? AsJson(stencil) : parsed.GetValue(latex) ? AsLatex(stencil) : AsText(stencil));
        });
        return command;
    }

    private static string[] Texts(Fraction[] numbers) => Array.ConvertAll(numbers, number => number.ToString());

    private static string AsJson(CompactStencil s) => Json.Write(new
    {
        Alpha = Texts(s.Alpha),
        Beta = Texts(s.Beta),
        s.Order,
        s.Rank,
        s.FreeParameters,
        Error = new { Coefficient = s.ErrorTerm(s.Order).ToString(), Power = s.Order, Derivative = s.Order + s.Derivative },
    });

    private static string AsText(CompactStencil s) =>
        $"Σ α y / h^{s.Derivative} = Σ β f, for y^({s.Derivative}) = f\n\n"
        + TextTable.Aligned([["offset", .. Texts(s.Left)], ["α", .. Texts(s.Alpha)]]) + "\n"
        + TextTable.Aligned([["offset", .. Texts(s.Right)], ["β", .. Texts(s.Beta)]])
        + $"\norder {s.Order}, rank {s.Rank}; the left side less the right is {s.ErrorTerm(s.Order)} h^{s.Order} y^({s.Order + s.Derivative})"
        + (s.FreeParameters > 0 ? $"\nfree parameters: {s.FreeParameters}; they are spent on making the farthest weights zero" : "");

    private static string AsLatex(CompactStencil s)
    {
        static string Signed(Fraction number) => (number.Sign < 0 ? "- " : "+ ") + (number.ToString().TrimStart('-').Split('/') switch
        {
            [var above, var below] => $@"\frac{{{above}}}{{{below}}} ",
            var whole => whole[0] == "1" ? "" : whole[0] + " ",
        });
        static string Sum(Fraction[] weights, Fraction[] offsets, char name) =>
            string.Join(' ', weights.Zip(offsets).Where(term => !term.First.IsZero)
                .Select(term => $"{Signed(term.First)}{name}_{{{term.Second}}}")).TrimStart('+', ' ');
        return $@"\frac{{1}}{{h^{{{s.Derivative}}}}} \left( {Sum(s.Alpha, s.Left, 'y')} \right) = {Sum(s.Beta, s.Right, 'f')} "
            + $@"{Signed(s.ErrorTerm(s.Order))}h^{{{s.Order}}} y^{{({s.Order + s.Derivative})}} + \dots";
    }

    private static void Classify(Terminal terminal, int derivative, bool asJson)
    {
        var narrowest = derivative is >= 1 and <= 8
            ? (derivative + 1) / 2
            : throw new InputException("the table is for derivatives from 1 to the limit of 8");
        var ranks = Enumerable.Range(1, 4 * TableReach).ToList();
        var stencils = (
            from a in Enumerable.Range(narrowest, TableReach)
            from b in Enumerable.Range(0, TableReach + 1)
            select new
            {
                Left = new[] { a, a },
                Right = new[] { b, b },
                OrderAtRank = ranks.ConvertAll(rank =>
                    CompactStencil.OrderAtRank(derivative, CompactStencil.Offsets(a, a), CompactStencil.Offsets(b, b), rank)),
            }).ToList();
        terminal.Line(asJson
            ? Json.Write(new { Stencils = stencils })
            : $"The highest order at each rank, for y^({derivative}) = f on a uniform grid\n\n" + TextTable.Aligned(
        [
            ["left", "right", .. ranks.Select(rank => rank == 1 ? "rank 1" : rank.Show())],
            .. stencils.Select(string[] (s) =>
                [$"[{s.Left.Listed()}]", $"[{s.Right.Listed()}]", .. s.OrderAtRank.Select(highest => highest?.Show() ?? "–")]),
        ]));
    }
}
