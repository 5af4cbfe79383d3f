using Mms.Harness.Formats;
using Mms.Schemes;

namespace Mms.Cli;

/// <summary>The table of uniform stencils by rank and order, in each format.</summary>
internal static class StencilTableText
{
    public static string AsJson(IEnumerable<StencilClass> classes)
    {
        var stencils = classes.Select(stencil => new
        {
            Left = BothSides(stencil.LeftReach),
            Right = BothSides(stencil.RightReach),
            stencil.OrderAtRank,
        });
        return Json.Write(new { Stencils = stencils });
    }

    public static string AsText(IEnumerable<StencilClass> classes, int derivative)
    {
        var ranks = StencilClass.Ranks.Select(rank => rank == 1 ? "rank 1" : rank.Show());
        var table = TextTable.Aligned([["left", "right", .. ranks], .. classes.Select(Row)]);
        return $"The highest order at each rank, for y^({derivative}) = f on a uniform grid\n\n{table}";
    }

    private static string[] Row(StencilClass stencil) =>
    [
        $"[{BothSides(stencil.LeftReach).Listed()}]",
        $"[{BothSides(stencil.RightReach).Listed()}]",
        .. stencil.OrderAtRank.Select(order => order?.Show() ?? "–"),
    ];

    private static int[] BothSides(int reach) => [reach, reach];
}
