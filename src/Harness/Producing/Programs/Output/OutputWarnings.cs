namespace Mms.Harness.Producing;

/// <summary>Words the rows of a solver's output that were set aside.</summary>
internal static class OutputWarnings
{
    public static IEnumerable<string> OfSetAside(IEnumerable<WrittenOutput> outputs)
    {
        static string Described(WrittenOutput output) =>
            $"{output.SetAside.Count} on {output.Level.Name} (the first on line {output.SetAside[0]})";

        var each = outputs.Where(output => output.SetAside.Count > 0).Select(Described).ToList();
        return each.Count == 0
            ? []
            : [$"Rows outside the domain were set aside, as ghost or masked points: {each.Listed()}."];
    }
}
