using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A claim that is tested on one view of each level.</summary>
internal abstract class Claim<TView>(View<TView> view, string check, string subject) : Claim(check, subject)
    where TView : class
{
    internal sealed override View Needs => view;

    internal override Finding? Test(LinearSystem matrix) =>
        view.TakesAMatrix && matrix is TView seen ? UnderItsHypotheses(matrix, () => Examine(seen)) : null;

    private protected sealed override Finding Examine(Sight sight) => Examine(view.Of(sight));

    private protected abstract Finding Examine(TView level);
}
