using System.Collections.Immutable;

namespace Mms.Harness.Discrete;

/// <summary>
/// The contents of a <see cref="Discretization"/>. The magnitude of <c>SourceScale</c> bounds the terms that each
/// source value was summed from.
/// </summary>
internal sealed record DiscretizationParts(Operator L, double[] Source, double[] SourceScale)
{
    public ImmutableDictionary<string, Lazy<Operator>> Operators { get; init; } = [];

    public ImmutableList<(string Name, Func<double[], double> Measure)> Errors { get; init; } = [];

    public ImmutableList<(string Name, double Value)> Facts { get; init; } = [];

    public ImmutableList<string> Warnings { get; init; } = [];

    public ImmutableList<string> Stencils { get; init; } = [];

    /// <summary>Rows that the checks of rows pass over, and what they are.</summary>
    public SetAside? SetAside { get; init; }

    /// <summary>Set for a nonlinear scheme. L and φ mean nothing until it has its linearisation.</summary>
    public Residual? Residual { get; init; }

    public Linearisation? Linearisation { get; init; }

    /// <summary>Set if the solution is a finite element function.</summary>
    public ElementMesh? Elements { get; init; }

    public string? Energy { get; init; }

    public bool ShowsTruncation { get; init; }
}

internal sealed record SetAside(string Name, HashSet<int> Rows);
