namespace Mms.Harness.Discrete;

/// <summary>The norms l2 and h1 of finite element functions and of their errors, as integrals.</summary>
internal sealed class ElementErrors(GridSystem level, ElementMesh elements)
{
    // Exact for the square of the error's leading term, which is quadratic.
    private const int PointsPerAxis = 3;

    private readonly Problem problem = level.Problem;

    public static bool Integrates(Norm norm) => norm is Norm.L2 or Norm.H1;

    /// <summary>The norms of y − u, for y with these values at the unknowns.</summary>
    public ElementNorms OfSolution(double[] y, double[] exact)
    {
        // In time alone the source is made for the nodal values of u, so their interpolant is the solution.
        if (level is SteppedRun { Evolution.IsTimeAlone: true })
        {
            var error = Vectors.Of(level.Space.Count, i => y[i] - exact[i]);
            return OfError(Padded(error), _ => 0, _ => default);
        }
        var values = Vectors.Of(level.Space.Values, i => i < level.Space.Count ? y[i] : DatumAt(i));
        return OfError(values, point => problem.Solution(point), point => problem.Gradient(point));
    }

    /// <summary>The norms of the function with these values at the unknowns, and zero on the boundary.</summary>
    public ElementNorms Of(double[] e)
    {
        var norms = new ElementNorms();
        ForEachJudged(Padded(e), (at, own) => norms.Add(at.Weight, at.ValueOf(own), at.GradientOf(own)));
        return norms;
    }

    /// <summary>
    /// What rounding leaves: this disturbance of the unknowns, and a rounding of each term for a solution of this size.
    /// </summary>
    public ElementNorms Floors(double[] rounding, double size)
    {
        var dust = 4 * Rounding.Unit * size;
        var norms = new ElementNorms();
        ForEachJudged(Padded(rounding), (at, own) =>
        {
            var steepest = at.Gradients.Max(gradient => gradient.Length);
            norms.Add(at.Weight, at.ValueOf(own), at.GradientOf(own));
            norms.Add(at.Weight, dust, new(dust * steepest));
        });
        return norms;
    }

    private ElementNorms OfError(double[] y, Func<Point, double> u, Func<Point, Point> gradient)
    {
        var mean = problem.FieldsUpToAConstant.Any() ? MeanError(y, u) : 0;
        var norms = new ElementNorms();
        ForEachJudged(y, (at, own) =>
            norms.Add(at.Weight, at.ValueOf(own) - u(at.Point) - mean, at.GradientOf(own) - gradient(at.Point)));
        return norms;
    }

    private double MeanError(double[] y, Func<Point, double> u)
    {
        var integral = 0.0;
        var measure = 0.0;
        ForEach(y, (at, own) =>
        {
            integral += at.Weight * (at.ValueOf(own) - u(at.Point));
            measure += at.Weight;
        });
        return integral / measure;
    }

    // A level has only the boundary values that some row uses, and an element in a corner may have no row.
    private double DatumAt(int entry)
    {
        var exact = problem.ExactAt(level.Space, entry);
        return level.System.Parts.Boundary?.Invoke(entry, exact) ?? exact;
    }

    private double[] Padded(double[] e) => Vectors.Of(level.Space.Values, i => i < level.Space.Count ? e[i] : 0);

    private void ForEachJudged(double[] y, Action<QuadraturePoint, double[]> visit)
    {
        var isMet = false;
        ForEach(y, (at, own) =>
        {
            if (problem.IsJudgedAt(at.Point))
            {
                isMet = true;
                visit(at, own);
            }
        });
        if (!isMet)
        {
            throw new InputException($"{problem.Data.ErrorsWhere?.Origin}: no quadrature point of the level of "
                + $"{level.Size.Cells} cells lies in the region");
        }
    }

    private void ForEach(double[] y, Action<QuadraturePoint, double[]> visit)
    {
        var own = new double[elements.CornersPerCell];
        elements.ForEachPoint(PointsPerAxis, (at, entries) =>
        {
            for (var i = 0; i < own.Length; i++)
            {
                own[i] = y[entries[i]];
            }
            visit(at, own);
        });
    }
}
