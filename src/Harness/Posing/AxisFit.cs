using Mms.Harness.Problems;

namespace Mms.Harness.Posing;

/// <summary>On the axis w/x stands for its limit, which exists only if w vanishes there.</summary>
internal sealed class AxisFit(Gauge gauge)
{
    private const string MakeEven = "make the solution even in x, as cos(2*x) + x^2 is";

    private readonly List<Approach> places =
    [
        .. gauge.Domain.Probes.Select(probe => gauge.To(new(0, -1), probe))
            .Where(gauge.IsInside)
            .Take(Gauge.Places)
            .Distinct(),
    ];

    public static void Require(Problem problem, Gauge gauge)
    {
        if (!problem.Data.Geometry.TouchesTheAxis(gauge.Domain.Bounds))
        {
            return;
        }
        var fit = new AxisFit(gauge);
        if (problem is ConvectionDiffusion known)
        {
            fit.RequireOf(known);
        }
        else
        {
            fit.RequireOfOperator(problem.Data.Coefficients["operator"]);
        }
    }

    private void RequireOf(ConvectionDiffusion problem)
    {
        var origin = problem.Exact[0].Origin;
        var velocity = problem.RadialVelocity;
        RequireZero(problem.Gradients[0][0], $"{origin}: the solution has a slope on the axis", MakeEven);
        RequireZero(
            velocity, $"{velocity.Origin}: the radial velocity does not vanish on the axis", "give it the factor x");
        RequireZero(problem.Fluxes[0][0], $"{origin}: the radial flux does not vanish on the axis",
            "keep K finite there, and give its mixed entries the factor x");
    }

    // A field of a custom equation may be a radial component, which has a slope. So the operator tells what vanishes.
    private void RequireOfOperator(Formula[] equations)
    {
        foreach (var equation in equations)
        {
            foreach (var radial in Radial.Numerators(equation.Expr))
            {
                RequireZero(equation.With(radial),
                    $"{equation.Origin}: a slope, a radial velocity or a radial flux does not vanish on the axis",
                    $"{MakeEven}, and give radial components the factor x");
            }
        }
    }

    private void RequireZero(Formula formula, string fault, string mend)
    {
        var broken = places.FindIndex(place => gauge.Remains(new Limit(formula, place)));
        if (broken >= 0)
        {
            var place = places[broken];
            throw new InputException(
                $"{fault}: it is {gauge.Show(new Limit(formula, place))} at {gauge.Where(place)}; {mend}");
        }
    }
}
