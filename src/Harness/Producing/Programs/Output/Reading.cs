using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>What is asked of one level's output, whatever its format.</summary>
internal sealed record Reading(
    Problem Problem, OutsideSolver Solver, Rung Level, Norm[] Norms, List<string> Warnings)
{
    public AskedGrid Asked => Solver.GridOf(Level);

    private double Time => Solver.Time?.End ?? 0;

    public double Exact(int field, Point point) => Problem.Exact[field].At(point, Time);

    public Point Gradient(int field, Point point)
    {
        var slopes = Problem.Gradients[field];
        double Along(int axis) => axis < slopes.Length ? slopes[axis].At(point, Time) : 0;
        return new(Along(0), Along(1), Along(2));
    }

    /// <summary>What a file may call a field: by a name of its own, or as a component of its vector.</summary>
    public List<(string Name, int? Component)> NamesOf(int field)
    {
        var name = Problem.Fields[field];
        if (Solver.FieldNames.TryGetValue(name, out var given))
        {
            return [(given, null)];
        }
        if (Problem.VectorOf(name) is not { } vector)
        {
            return [(name, null)];
        }
        var component = Problem.ComponentsNamed(vector).ToList().IndexOf(name);
        var stored = Solver.FieldNames.GetValueOrDefault(vector, vector);
        return [($"{stored}{component + 1}", null), (stored, component)];
    }

    /// <summary>A field's errors, from what gives them to the sums point by point.</summary>
    public MeasuredField Measure(
        int field, Support support, double size, ColumnPrecision precision, Action<ErrorSums> visit)
    {
        ErrorSums Less(double constant)
        {
            var scale = Math.Max(size, Math.Abs(Problem.Exact[field].Unchecked(Asked.Domain.Probes[0], Time)));
            var sums = new ErrorSums(
                Problem, Problem.Fields[field], scale is > 0 and < double.MaxValue ? scale : 1, constant);
            visit(sums);
            return sums;
        }

        var plain = Less(0);
        var errors = Problem.FieldsUpToAConstant.Contains(field) ? Less(plain.Mean) : plain;
        double OfOne(Norm norm) => norm switch
        {
            Norm.Max => 1,
            Norm.L1 => errors.Weight,
            Norm.H1 => Math.Sqrt(errors.Weight) / Asked.Step,
            _ => Math.Sqrt(errors.Weight),
        };
        return new(support, size, precision, Norms.ToDictionary(norm => norm, errors.In))
        {
            NormsOfOne = Norms.ToDictionary(norm => norm, OfOne),
            ShareOfMean = errors.ShareOfMean,
            Mean = errors.Mean,
            Spots = errors.Spots,
        };
    }
}
