using Mms.Harness.Running;

namespace Mms.Harness.Trials;

/// <summary>The mutants of every job in a suite. A job that is refused does not stop the rest.</summary>
internal sealed record SuiteMutation(IReadOnlyList<Mutant> Mutants, bool HasRefusals)
{
    public static SuiteMutation Run(Suite suite, Batch batch, Action<string> announce, Action<string> refuse)
    {
        var mutants = new List<Mutant>();
        var hasRefusals = false;
        foreach (var (index, item) in suite.Items.Index())
        {
            try
            {
                if (item is SuiteItem.Refused refused)
                {
                    throw new InputException(refused.Cause);
                }
                var job = ((SuiteItem.Runnable)item).Job;
                announce($"[{index + 1}/{suite.Items.Count}] {job.Name}");
                mutants.AddRange(Mutation.Of(job, batch, announce));
            }
            catch (InputException fault)
            {
                refuse(fault.Message);
                hasRefusals = true;
            }
        }
        return new(mutants, hasRefusals);
    }
}
