using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// With no limit given, the claim on a constant is that it stops growing, or shrinking, under refinement.
/// </summary>
internal static class Drifting
{
    private const double Steady = 0.25;

    // Between closer levels, the scatter of the constant outweighs its drift. Twice the triangles give √2.
    private const double LeastStepRatio = 1.3;

    public static CheckResult Reviewed(
        CheckResult result, IReadOnlyList<Finding> findings, bool grows, bool isClaimed = true)
    {
        var held = new List<Sample>();
        foreach (var finding in findings)
        {
            if (finding is { Verdict: Verdict.Pass, Cells: { } cells, H: { } step, Measured: { } constant })
            {
                held.Add(new(cells, step, constant));
            }
        }

        // A bare matrix has no step, and its constant is only reported.
        if (result.Verdict != Verdict.Pass || held.Count == 0)
        {
            return result;
        }
        var fine = held[^1];
        if (held.FindLast(level => level.Step >= LeastStepRatio * fine.Step) is not { } coarse)
        {
            return isClaimed ? Open(TooFewLevels(held, grows ? "growing" : "shrinking")) : result;
        }
        var drift = (grows ? 1 : -1) * Math.Log(fine.Constant / coarse.Constant) / Math.Log(coarse.Step / fine.Step);
        if (drift <= Steady)
        {
            return result;
        }
        return Open($"The constant still {(grows ? "grows like h^-" : "shrinks like h^")}{drift.Show("F2")} "
            + $"({coarse.Constant.Show()} on {coarse.Cells} cells, {fine.Constant.Show()} on {fine.Cells}). "
            + "Finer levels would show whether it is bounded.");

        // A finer level helps only while the check still examines it.
        CheckResult Open(string message) => result with
        {
            Verdict = Verdict.Inconclusive,
            Message = message,
            NeedsFinerLevels = findings[^1].Skipped is null,
        };
    }

    private static string TooFewLevels(List<Sample> held, string drifting)
    {
        var evidence = held.Count == 1 ? "one level cannot" : "levels so close together cannot";
        return $"The constant is {held[^1].Constant.Show()} on {held[^1].Cells} cells. With no limit, "
            + "the claim is that "
            + $"it stops {drifting}, and {evidence} show that. "
            + "Another level on which the claim applies, with half or twice the step, would settle it.";
    }

    private sealed record Sample(int Cells, double Step, double Constant);
}
