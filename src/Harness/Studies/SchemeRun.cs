namespace Mms.Harness;

/// <summary>Drives a scheme through the levels, and gathers the evidence on its claims. The scheme is called from one thread.</summary>
internal sealed class SchemeRun(Study study, SchemeEntry entry, RunOptions options)
{
    private const int WorthOverlap = 10_000;
    private const int WorthCollecting = 200_000;
    private const int BytesOfAMatrixRow = 60;

    private readonly Refinement refinement = study.Refinement!;
    private readonly OrderedDictionary<(string, string), (Claim Claim, List<Finding> Findings)> evidence = [];
    private readonly List<LevelResult> levels = [];
    private readonly List<string> warnings = [.. study.Notes];
    private readonly Illustrator illustrator = new();
    private Lazy<(Grid, Level)>? ahead;

    public RunResult Complete(RunResult run)
    {
        var place = "";
        try
        {
            run = run with { Citation = entry.Scheme!.Citation };
            var scheme = BoundScheme.Of(entry.Scheme, study.Problem, refinement.GridType);
            scheme = options.Fault?.Invoke(scheme) ?? scheme;
            Limits.RequireMemory(MemoryEstimate.Least(study), $"grid.cells: the level of {refinement.Levels[^1].Cells} cells");
            foreach (var (index, size) in refinement.Levels.Index())
            {
                options.Cancellation.ThrowIfCancellationRequested();
                options.Progress?.Invoke($"{size.Cells} cells");
                place = $"{size.Cells} cells";
                Examine(scheme, index);
            }
            var checks = Conclusions(observed: false);
            if (checks.Count == 0 && options.Checks is null)
            {
                return Gathered(run) with
                {
                    Error = "nothing was checked: the scheme makes no claim here; give one with 'order' or 'require'",
                };
            }
            return Gathered(run) with
            {
                Checks = options.Explain ? Diagnosed(checks, scheme) : checks,
                Measurements = Conclusions(observed: true),
            };
        }
        catch (InputException fault)
        {
            return Gathered(run) with { Error = levels.Count > 0 ? $"{fault.Message} (on {place})" : fault.Message };
        }
        catch (OutOfMemoryException)
        {
            return Gathered(run) with { Error = $"grid.cells: the level of {place} is past this process's memory limit" };
        }
        catch (Exception fault) when (!options.Cancellation.IsCancellationRequested)
        {
            var cause = fault is SolveException
                ? fault.Message
                : $"the scheme threw {fault.GetType().Name}{fault.Data[Operator.FaultPlace]}: {fault.Message}";
            // What held on the levels so far proves nothing about the rest; what failed has failed.
            var refuted = Conclusions(observed: false).Where(check => check.Verdict == Verdict.Fail && check.Orders is null);
            return Gathered(run) with { Checks = [new(CheckNames.Solve, "", Verdict.Fail, $"On {place} {cause}"), .. refuted] };
        }
    }

    /// <summary>The claims on the coarsest level, with nothing solved.</summary>
    public static List<Claim> FirstClaims(Study study, SchemeEntry entry) =>
        entry.Amend(BoundScheme.Of(entry.Scheme!, study.Problem, study.Refinement!.GridType)
            .Claims(study.Problem, study.Refinement.GridAt(0)), study.Problem).FindAll(claim => !claim.IsObservation);

    private (Grid, Level) Assembled(BoundScheme scheme, int index) => refinement.GridAt(index) is var grid
        ? (grid, new Level(scheme, study.Problem, grid, refinement.Levels[index]) { IsCoarsest = index == 0 })
        : default;

    // The next level is assembled while this one is factored.
    private Lazy<(Grid, Level)> AssembledAhead(BoundScheme scheme, int index)
    {
        var next = new Lazy<(Grid, Level)>(() => Assembled(scheme, index));
        try
        {
            _ = next.Value;
        }
        catch (Exception)
        {
            // Lazy keeps the fault, and throws it again when its own level comes.
        }
        return next;
    }

    private void Examine(BoundScheme scheme, int index)
    {
        var ((grid, level), size) = (ahead?.Value ?? Assembled(scheme, index), refinement.Levels[index]);
        var isLarge = level.Space.Count > WorthOverlap;
        if (level.Space.Count > WorthCollecting)
        {
            // The last level's factors are garbage, and these can take their place.
            GC.Collect();
        }
        if (isLarge)
        {
            level.StartFactoring();
        }
        var claims = entry.Amend(scheme.Claims(study.Problem, grid), study.Problem);
        ahead = isLarge && index + 1 < refinement.Levels.Count ? AssembledAhead(scheme, index + 1) : null;
        if (claims.GroupBy(claim => (claim.Check, claim.Subject)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new SolveException($"the scheme claims {twice.Key.Check} ({twice.Key.Subject}) twice");
        }
        foreach (var claim in claims.Where(claim => options.Makes(claim.Check)))
        {
            var findings = evidence.TryGetValue((claim.Check, claim.Subject), out var earlier) ? earlier.Findings : [];
            findings.Add(Tested(claim, level) with { Cells = size.Cells, H = size.Step });
            evidence[(claim.Check, claim.Subject)] = (claim, findings);
            illustrator.AddMarks(grid, size, findings[^1]);
        }
        levels.Add(new()
        {
            Cells = size.Cells,
            H = size.Step,
            Unknowns = level.Space.Count,
            Errors = level.Solution.Errors,
            Floors = level.Solution.Floors,
            Facts = grid.Facts.Concat(level.System.Parts.Facts).ToDictionary(),
        });
        warnings.AddRange(grid.Warnings.Concat(level.System.Parts.Warnings).Select(warning => $"On {size.Cells} cells: {warning}"));
        if (options.Explain)
        {
            warnings.AddRange(index == Math.Min(1, refinement.Levels.Count - 1) ? WeakProblem.Warnings(study.Problem, level) : []);
            illustrator.Add(grid, level);
        }
    }

    private static Finding Tested(Claim claim, Level level)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var finding = claim.Test(level);
        var bytesPerUnknown = (GC.GetAllocatedBytesForCurrentThread() - before) / (double)level.Space.Count;
        if (level.Space.Count > WorthCollecting && claim is not OrderClaim && bytesPerUnknown > BytesOfAMatrixRow)
        {
            // This check's matrices are garbage, and the next one's can take their place. The order check's solution stays in use.
            GC.Collect();
        }
        return finding;
    }

    private List<CheckResult> Conclusions(bool observed) =>
        [.. evidence.Values.Where(item => item.Claim.IsObservation == observed).Select(item => item.Claim.Conclude(item.Findings))];

    private RunResult Gathered(RunResult run) =>
        run with { Levels = levels, Warnings = warnings, Figures = options.Explain ? illustrator.Figures() : [] };

    private List<CheckResult> Diagnosed(List<CheckResult> checks, BoundScheme scheme)
    {
        var lost = checks.FindIndex(check => check.Name == CheckNames.Order && check.Trend is Trend.TooLow or Trend.FallingAway);
        if (lost >= 0 && !entry.ExpectFailure.Contains(CheckNames.Order)
            && Diagnosis.Of(scheme, study.Problem, refinement, checks[lost]) is { } text)
        {
            checks[lost] = checks[lost] with { Diagnosis = text, Message = $"{checks[lost].Message} {text}" };
        }
        return checks;
    }
}
