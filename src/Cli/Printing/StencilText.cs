using Mms.Harness.Formats;
using Mms.Schemes;

namespace Mms.Cli;

/// <summary>A stencil's weights and its leading error, in each format.</summary>
internal static class StencilText
{
    public static string AsJson(CompactStencil stencil)
    {
        var order = stencil.Order;
        return Json.Write(new
        {
            Alpha = Texts(stencil.Alpha),
            Beta = Texts(stencil.Beta),
            Order = order,
            stencil.Rank,
            stencil.FreeParameters,
            Error = new
            {
                Coefficient = stencil.ErrorTerm(order).ToString(),
                Power = order,
                Derivative = order + stencil.Derivative,
            },
        });
    }

    public static string AsText(CompactStencil stencil)
    {
        var k = stencil.Derivative;
        var order = stencil.Order;
        var error = $"{stencil.ErrorTerm(order)} h^{order} y^({order + k})";
        List<string> lines =
        [
            $"Σ α y / h^{k} = Σ β f, for y^({k}) = f\n",
            WeightTable("α", stencil.Alpha, stencil.Left),
            WeightTable("β", stencil.Beta, stencil.Right),
            $"order {order}, rank {stencil.Rank}; the left side less the right is {error}",
        ];
        if (stencil.FreeParameters > 0)
        {
            lines.Add($"free parameters: {stencil.FreeParameters}; they are spent on making the farthest weights zero");
        }
        return string.Join('\n', lines);
    }

    public static string AsLatex(CompactStencil stencil)
    {
        var k = stencil.Derivative;
        var order = stencil.Order;
        var left = LatexSum(stencil.Alpha, stencil.Left, 'y');
        var right = LatexSum(stencil.Beta, stencil.Right, 'f');
        var error = $"{LatexFactor(stencil.ErrorTerm(order))}h^{{{order}}} y^{{({order + k})}}";
        return $@"\frac{{1}}{{h^{{{k}}}}} \left( {left} \right) = {right} {error} + \dots";
    }

    private static string[] Texts(Fraction[] numbers) => Array.ConvertAll(numbers, number => number.ToString());

    private static string WeightTable(string name, Fraction[] weights, Fraction[] offsets) =>
        TextTable.Aligned([["offset", .. Texts(offsets)], [name, .. Texts(weights)]]);

    private static string LatexSum(Fraction[] weights, Fraction[] offsets, char function)
    {
        var terms =
            from term in weights.Zip(offsets, (weight, offset) => (Weight: weight, Offset: offset))
            where !term.Weight.IsZero
            select $"{LatexFactor(term.Weight)}{function}_{{{term.Offset}}}";
        return string.Join(' ', terms).TrimStart('+', ' ');
    }

    // With its sign, and a space after it. A factor of 1 is its sign alone.
    private static string LatexFactor(Fraction number)
    {
        var sign = number.Sign < 0 ? '-' : '+';
        var magnitude = number.ToString().TrimStart('-');
        return magnitude.Split('/') switch
        {
            [var above, var below] => $@"{sign} \frac{{{above}}}{{{below}}} ",
            ["1"] => $"{sign} ",
            _ => $"{sign} {magnitude} ",
        };
    }
}
