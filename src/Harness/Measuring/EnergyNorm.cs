using Mms.Harness.Discrete;

namespace Mms.Harness.Measuring;

/// <summary>√(A e, e), over the links between the nodes whose errors are judged.</summary>
internal static class EnergyNorm
{
    public static double Of(GridSystem scheme, Problem problem, IReadOnlyList<int> fields, double[] function)
    {
        var e = Vectors.Of(function.Length, i => fields.Contains(scheme.Space.FieldOf(i)) ? function[i] : 0);
        var energy = scheme[scheme.System.Parts.Energy ?? Discretization.Main];
        var form = Vectors.Dot(e, energy.Weighted.Times(e));
        var isWhole = problem.Data is { ErrorsWhere: null, UpToConstant: [] };
        return Math.Sqrt(Math.Abs(isWhole ? form : form - OfCutLinks(energy, scheme.Space, problem, e)));
    }

    // The error is taken as zero outside the region, and on the boundary even if a mean was taken out within. Neither
    // jump is the scheme's, and each adds −V_i a_ij e_i² to the form.
    private static double OfCutLinks(Operator energy, Space space, Problem problem, double[] e)
    {
        var shifted = problem.FieldsUpToAConstant.ToHashSet();
        bool IsCut(int i, int j) => space.FieldOf(j) == space.FieldOf(i)
            && (j < space.Count ? !problem.IsJudgedAt(space.PointOf(j)) : shifted.Contains(space.FieldOf(j)));

        return energy.Matrix.All()
            .Where(entry => IsCut(entry.Row, entry.Column))
            .Sum(entry => -space.WeightOf(entry.Row) * entry.Value * e[entry.Row] * e[entry.Row]);
    }
}
