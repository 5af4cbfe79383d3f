using System.Collections.Concurrent;
using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>
/// An equation with a manufactured solution. Its source and its boundary data are derived from that solution.
/// </summary>
public abstract class Problem
{
    private readonly ConcurrentDictionary<(int X, int Y, int Z), Formula> sourceDerivatives = [];
    private Formula[]? exact;
    private Formula[]? sources;
    private Formula[][]? gradients;
    private Formula[][]? fluxes;

    internal Problem(ProblemData data) => Data = data;

    /// <summary>The number of space dimensions.</summary>
    public int Dimension => Data.Dimension;

    /// <summary>What the problem has besides Dirichlet data on a Cartesian domain.</summary>
    public Features Features => Data.Geometry.Features | OwnFeatures;

    internal ProblemData Data { get; private set; }

    internal double Now => Data.Now;

    /// <summary>Whether anything that a scheme's matrix is made from does.</summary>
    internal virtual bool OperatorDependsOnTime => Data.Geometry.DependsOnTime
        || Data.Coefficients.Values.SelectMany(formulas => formulas).Any(formula => formula.Expr.DependsOn(Expr.Time));

    internal IEnumerable<int> FieldsUpToAConstant =>
        Data.UpToConstant.SelectMany(ComponentsNamed).Select(name => Fields.ToList().IndexOf(name)).Distinct();

    private protected virtual Features OwnFeatures => Features.None;

    /// <summary>For each field, the vector whose normal part a Neumann condition gives.</summary>
    internal Formula[][] Fluxes => fluxes ??=
        [.. Exact.Select((_, i) => Axes.Select(axis => Derived(Flux(i, axis), "the flux")).ToArray())];

    /// <summary>Whether <see cref="Fluxes"/> are the equation's own, and not merely the gradients.</summary>
    internal virtual bool HasFlux => false;

    /// <summary>The coefficients as they stand in the equation.</summary>
    internal virtual IEnumerable<Formula> Coefficients => [];

    /// <summary>The value of <c>equation</c> in a study file, and the form if there is a choice.</summary>
    internal abstract string Equation { get; }

    internal Formula[] Exact => exact ??= DeriveExact();

    internal Formula[] Sources => sources ??= Data.Source ?? DeriveSources();

    internal Formula[][] Gradients =>
        gradients ??= Array.ConvertAll(
            Exact, u => Axes.Select(axis => Derived(u.Expr.Derivative(axis), "the gradient")).ToArray());

    internal virtual IReadOnlyList<string> Fields =>
        Exact.Length == 1 ? ["u"] : [.. Exact.Select((_, i) => $"u{i + 1}")];

    private protected IEnumerable<int> Axes => Enumerable.Range(0, Dimension);

    /// <summary>
    /// The problem as it stands at one time: its solution, its source and its coefficients are those of that time.
    /// </summary>
    public virtual Problem At(double time) => Retimed(Data with { Now = time });

    /// <summary>The exact solution.</summary>
    public double Solution(Point point, int component = 0) => Exact[component].At(point, Now);

    /// <summary>The source f that makes it exact.</summary>
    public double Source(Point point, int component = 0) =>
        Data.TrialSource?.Invoke(point) ?? Sources[component].At(point, Now);

    /// <summary>The exact derivative of a scalar source, taken so many times along each axis.</summary>
    public double SourceDerivative(Point point, int x, int y = 0, int z = 0)
    {
        if (x < 0 || y < 0 || z < 0 || Sources.Length != 1)
        {
            throw new ArgumentException("a derivative is of a scalar source, and is taken zero or more times");
        }
        if (Data.Time is not null)
        {
            throw new InputException("the scheme takes exact derivatives of the source, and so cannot take a stepper");
        }
        return sourceDerivatives.GetOrAdd((x, y, z), DifferentiateSource).At(point, Now);
    }

    /// <summary>The source at each free entry of a space, taken at its point and for its field.</summary>
    public double[] SourceOn(Space space) => Vectors.Of(space.Count, i => Source(space.PointOf(i), space.FieldOf(i)));

    /// <summary>A parameter that is a number. One that the problem does not have, or that varies, is refused.</summary>
    public double Parameter(string name) => ParameterNamed(name).Components is [var only]
        && !Axes.Any(only.Expr.DependsOn)
            ? only.At(default, Now)
            : throw new InputException($"the scheme needs the parameter '{name}' to be one constant number; "
                + $"a scheme reads one that varies, or has components, with Coefficient(\"{name}\", point)");

    /// <summary>A parameter that may vary, at a point. The components of a matrix are numbered row by row.</summary>
    public double Coefficient(string name, Point point, int component = 0) =>
        ParameterNamed(name).Components.ElementAtOrDefault(component)?.At(point, Now)
        ?? throw new InputException($"the scheme asks for component {component} of '{name}', which has fewer");

    /// <summary>The exact solution's gradient.</summary>
    public Point Gradient(Point point, int component = 0) => VectorAt(Gradients[component], point);

    /// <summary>α in n·K grad u + α u = g. It is zero on a Neumann face and on the axis.</summary>
    public double Alpha(in BoundaryFace face) => Data.Geometry.PartOf(face)?.Alpha?.At(face.Point, Now) ?? 0;

    /// <summary>What an entry of a space holds: the solution at a node, or g at a face.</summary>
    internal double ExactAt(Space space, int entry)
    {
        var field = space.FieldOf(entry);
        if (space.FaceOf(entry) is not { } face)
        {
            return Solution(space.PointOf(entry), field);
        }
        return face.Part == BoundaryFace.OnTheAxis
            ? 0
            : VectorAt(Fluxes[field], face.Point).Dot(face.Normal) + Alpha(face) * Solution(face.Point, field);
    }

    internal bool IsJudgedAt(Point point) => Data.ErrorsWhere is not { } region || region.Unchecked(point) > 0;

    internal ExportedProblem ForExport()
    {
        static ExportedFormula[] Plain(Formula[] formulas) =>
            Array.ConvertAll(formulas, formula => new ExportedFormula(formula.Expr, formula.Origin));

        return new(Fields, Plain(Exact), Plain(Sources), Array.ConvertAll(Gradients, Plain))
        {
            Boundaries = [.. BoundaryData.Of(this).Select(data => data.ForExport())],
        };
    }

    /// <summary>The scalar fields that a name stands for: itself, or the components of a vector.</summary>
    internal virtual IEnumerable<string> ComponentsNamed(string name) =>
        name == "u" ? Fields : Fields.Where(one => one == name);

    /// <summary>The vector that a field is a component of; null for a scalar.</summary>
    internal string? VectorOf(string name) => Enumerable.Range(1, Math.Min(2, name.Length - 1))
        .Select(digits => name[..^digits])
        .FirstOrDefault(vector => ComponentsNamed(vector).Contains(name));

    /// <summary>
    /// What is needed, if freezing the coefficients would not leave a linear equation with constant ones.
    /// </summary>
    internal virtual string? WhyNotFrozen(Point point) => null;

    /// <summary>The data, with these fields judged up to a constant.</summary>
    internal ProblemData UpToConstant(IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => !ComponentsNamed(name).Any()) is { } stray
            ? throw new InputException(Wording.Unknown("field", stray, Fields))
            : Data with { UpToConstant = names };

    internal abstract IEnumerable<Term> Terms();

    /// <summary>Groups of terms whose sizes can be compared with each other.</summary>
    internal virtual IEnumerable<Term[]> TermsByEquation() => [[.. Terms()]];

    internal abstract Problem With(ProblemData data);

    /// <summary>A copy that shares all that was derived and compiled, for data with the same formulas.</summary>
    internal Problem Retimed(ProblemData data)
    {
        _ = (Sources, Gradients, Fluxes);
        var copy = (Problem)MemberwiseClone();
        copy.Data = data;
        return copy;
    }

    /// <summary>The problem with some coefficients set to zero. It is for its operator: its source is zero.</summary>
    internal Problem Without(Func<string, bool> isDropped) => With(
        Data.MapCoefficients((key, value) => isDropped(key) ? 0 : value) with
        {
            Source = Array.ConvertAll(Sources, source => source.With(0)),
        });

    /// <summary>The problem with the same solution and other coefficients, and so another source.</summary>
    internal Problem WithCoefficients(Func<string, Expr, Expr> change) => With(Data.MapCoefficients(change));

    private protected virtual Expr Flux(int field, int axis) => Exact[field].Expr.Derivative(axis);

    private protected void RequireCartesian(string what)
    {
        if (Data.Geometry.Metric > 0)
        {
            throw new InputException($"{what} is not implemented in curved coordinates");
        }
    }

    private protected virtual Formula[] DeriveExact() => Data.Solution;

    private protected Point VectorAt(ReadOnlySpan<Formula> components, Point point) => components switch
    {
        [var x, var y, var z] => new(x.At(point, Now), y.At(point, Now), z.At(point, Now)),
        [var x, var y] => new(x.At(point, Now), y.At(point, Now)),
        _ => new(components[0].At(point, Now)),
    };

    private protected Expr[] RequireComponents(int count) => Data.Solution.Length == count
        ? Array.ConvertAll(Data.Solution, u => u.Expr)
        : throw new InputException(
            $"{Data.Solution[0].Origin} has {Data.Solution.Length} components, and this equation needs {count}");

    private NamedParameter ParameterNamed(string name) => Data.Parameters.GetValueOrDefault(name)
        ?? throw new InputException(
            $"the scheme asks for an {Wording.Unknown("parameter", name, Data.Parameters.Keys)}");

    private Formula Derived(Expr expr, string what) =>
        new(expr, $"{Data.Solution[0].Origin}: {what} derived from it", Dimension);

    private Formula DifferentiateSource((int X, int Y, int Z) times)
    {
        int[] counts = [times.X, times.Y, times.Z];
        var axes = counts.SelectMany((count, axis) => Enumerable.Repeat(axis, count));
        var derivative = axes.Aggregate(Sources[0].Expr, (source, axis) => source.Derivative(axis));
        return Derived(derivative, "a derivative of the source");
    }

    private Formula[] DeriveSources()
    {
        try
        {
            var terms = Terms().ToList();
            var sums = terms[0].Values.Select((_, i) => Expr.Sum(terms.Select(term => term.Values[i]))).ToList();
            _ = Expr.InOrder(sums);
            return [.. sums.Select(sum => Derived(sum, "the source"))];
        }
        catch (InputException fault)
        {
            throw new InputException($"{Data.Solution[0].Origin}: {fault.Message}");
        }
    }
}
