using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>
/// An equation with a manufactured solution. Its source and its boundary data are derived from that solution.
/// </summary>
public abstract partial class Problem
{
    internal Problem(ProblemData data) => Data = data;

    /// <summary>The number of space dimensions.</summary>
    public int Dimension => Data.Dimension;

    /// <summary>What the problem has besides Dirichlet data on a Cartesian domain.</summary>
    public Features Features => Data.Geometry.Features | OwnFeatures;

    /// <summary>Whether the problem has no interval of time. A scheme under a stepper is given one that has.</summary>
    public bool IsSteady => Data.Time is null;

    internal ProblemData Data { get; private set; }

    internal double Now => Data.Now;

    /// <summary>Whether anything that a scheme's matrix is made from does.</summary>
    internal virtual bool OperatorDependsOnTime => Data.Geometry.DependsOnTime
        || Data.Coefficients.Values.SelectMany(formulas => formulas).Any(formula => formula.Expr.DependsOn(Expr.Time));

    private protected virtual Features OwnFeatures => Features.None;

    /// <summary>The coefficients as they stand in the equation.</summary>
    internal virtual IEnumerable<Formula> Coefficients => [];

    /// <summary>The value of <c>equation</c> in a study file, and the form if there is a choice.</summary>
    internal abstract string Equation { get; }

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

    /// <summary>
    /// What is needed, if freezing the coefficients would not leave a linear equation with constant ones.
    /// </summary>
    internal virtual string? WhyNotFrozen(Point point) => null;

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

    private protected void RequireCartesian(string what)
    {
        if (Data.Geometry.Metric > 0)
        {
            throw new InputException($"{what} is not implemented in curved coordinates");
        }
    }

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
}
