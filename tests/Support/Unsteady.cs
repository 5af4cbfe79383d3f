namespace Mms.Tests;

/// <summary>A study file with a time. By default it is the heat equation in 1D.</summary>
internal sealed record Unsteady
{
    public const string Wave = "exp(x/2 - t)*sin(2*x + 3*y + 2*t + 0.3)";

    public static readonly Unsteady Square = new() { Solution = Wave, Box = "[[0, 1], [0, 1]]" };

    public string Equation { get; init; } = "convection-diffusion";

    public string Solution { get; init; } = "exp(x/2 - t)*sin(2*x + 2*t + 0.3)";

    public string Coefficients { get; init; } = "";

    public string Box { get; init; } = "[[0, 1]]";

    /// <summary>The other keys of the domain, and any tables of the boundary.</summary>
    public string Domain { get; init; } = "time = [0, 1]";

    public string Grid { get; init; } = "cells = [8, 16, 32]\nsteps = [8, 16, 32]";

    public string Under(string stepper, string scheme = "balance/vertex", string keys = "") => $"""
        [problem]
        equation = "{Equation}"
        solution = "{Solution}"
        {Coefficients}
        [domain]
        box = {Box}
        {Domain}
        [grid]
        {Grid}
        [[scheme]]
        name = "{scheme}"
        {(stepper is null ? "" : $"stepper = '{stepper}'")}
        {keys}

        """;
}

/// <summary>A stepper made of a function and some claims.</summary>
internal sealed class SketchedStepper(double order, Func<TimeStep, GridFunction> advance, params Claim[] claims)
    : IStepper
{
    public string Name => "sketched";

    public double Order => order;

    public ButcherTableau Tableau { get; init; }

    public GridFunction Advance(TimeStep step) => advance(step);

    public IEnumerable<Claim> Claims(StepSetting setting) => claims;
}
