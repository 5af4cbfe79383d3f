namespace Mms.Harness.Checks;

/// <summary>How a claim stands in one run. The scheme states the claim, and the harness sets this.</summary>
internal sealed record Standing
{
    /// <summary>Whether the study asks for it. If it cannot be tested here, the study is then refused.</summary>
    public bool IsDemanded { get; init; }

    /// <summary>Whether the study itself states it.</summary>
    public bool IsOfTheStudy { get; init; }

    /// <summary>Whether the study's demands on its check mean other claims, and pass this one by.</summary>
    public bool IsAside { get; init; }

    /// <summary>Whether it is tested on every level, though it is about the grid: its limit may depend on τ.</summary>
    public bool IsOfEachLevel { get; init; }

    /// <summary>The time, after the start of a run, whose operators it is about.</summary>
    public double? Time { get; init; }

    /// <summary>Why it cannot be tested in this study, in words that follow "needs".</summary>
    public string? Obstacle { get; init; }

    /// <summary>Sentences for its line.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether those must be read beside a pass.</summary>
    public bool HasCaveat { get; init; }
}
