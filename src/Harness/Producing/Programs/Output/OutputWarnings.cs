using Mms.Harness.Convergence;

namespace Mms.Harness.Producing;

/// <summary>Words what a solver's output has lost: rows that were set aside, and digits.</summary>
internal static class OutputWarnings
{
    public static IEnumerable<string> OfSetAside(IEnumerable<SolverOutput> outputs)
    {
        static string Described(SolverOutput output) =>
            $"{output.SetAside.Count} on {output.Level.Name} (the first on line {output.SetAside[0]})";

        var each = outputs.Where(output => output.SetAside.Count > 0).Select(Described).ToList();
        return each.Count == 0
            ? []
            : [$"Rows outside the domain were set aside, as ghost or masked points: {each.Listed()}."];
    }

    public static string? OfPrecision(RoundOff floor)
    {
        const double Noticeable = 10;
        var loss = floor.OfValues + floor.OfCoordinates;
        var hidesErrors = loss > Noticeable * floor.OfDouble
            && Noticeable * ErrorSample.FloorMargin * loss > floor.Field.Errors[Norm.Max];
        if (!hidesErrors)
        {
            return null;
        }
        if (floor.OfCoordinates > floor.OfValues)
        {
            return "The solver's coordinates have too few digits, and that hides the errors of its finest levels. "
                + "Keep them in double precision, and print 17 significant digits.";
        }
        return floor.Field.Precision.Single == SinglePrecision.Yes
            ? "The solver's values are in single precision, and that hides the errors of its finest levels. "
                + "Keep them in double precision."
            : "The solver prints too few digits for its finest levels, and that hides their errors. "
                + "Print 17 significant digits.";
    }
}
