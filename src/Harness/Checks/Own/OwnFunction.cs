using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A function of the user's asked a level for a view that it lacks.</summary>
internal sealed class MissingViewException(View view) : InvalidOperationException($"needs {view.Needs}");

/// <summary>Calls a user's function on some levels. Whatever it throws stays within its own check.</summary>
internal static class OwnFunction
{
    /// <param name="levels">The levels that it sees.</param>
    /// <param name="call">The function.</param>
    /// <param name="number">The number in its answer, if there is one.</param>
    /// <param name="judge">The finding, from its answer and from how far rounding can move that number.</param>
    public static Finding Test<T>(
        IReadOnlyList<ErrorMeter> levels,
        Func<IReadOnlyList<LevelView>, T> call,
        Func<T, double?> number,
        Func<T, double, Finding> judge)
    {
        List<LevelView> Views(bool isDisturbed) => [.. levels.Select(level => new LevelView(level, isDisturbed))];

        try
        {
            var views = Views(isDisturbed: false);
            var answer = call(views);
            if (number(answer) is not { } value)
            {
                return judge(answer, 0);
            }

            // What the solution's own rounding does to the number shows how far it can be trusted.
            var disturbed = views.Exists(view => view.HasShownSolution) ? number(call(Views(isDisturbed: true))) : null;
            return judge(answer, Measured.ByDisturbing(value, disturbed ?? value).Floor);
        }
        catch (MissingViewException lack)
        {
            return new(Verdict.NotApplicable, lack.Message) { IsUntested = true };
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // If the level's own solve broke or was cancelled, the run meets that again when it measures the level.
            return new(Verdict.Inconclusive, $"the check's own function threw {fault.GetType().Name}: "
                + $"{fault.Message.TrimEnd('.')}; mend that to settle it");
        }
    }
}
