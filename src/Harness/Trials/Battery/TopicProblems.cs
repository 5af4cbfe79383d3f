using Mms.Harness.Problems;
using static Mms.Harness.ConvectionForm;
using Pose = System.Func<int, Mms.Harness.ConvectionDiffusion>;

namespace Mms.Harness.Trials;

/// <summary>
/// The problems of the battery's topics on one box, from hard to easy. The coefficients are neither linear nor
/// harmonic, since the errors of a wrong flux can cancel for those.
/// </summary>
internal sealed class TopicProblems(Box box)
{
    private const string Diffusion = "1 + x^2/2 + sin(x + 2*y + z)^2/3";
    private const string Constant = "0.7";

    private static readonly string[] Flow = ["2 + x^2 + y^2", "-1 - x^2*y/2 - y^2/2", "1 + z^2*x"];

    private readonly BatteryProblems plain = new(box.Dimension);

    // The flow leaves through xmax and ymin. Their normals have opposite signs.
    public IEnumerable<Pose> Neumann() =>
        Flowing(problem => problem.WithBoundary(Sides(new(0, 1), new(1, -1)).Neumann()));

    // The flow enters here, and α outweighs it.
    public IEnumerable<Pose> Robin() => Flowing(
        problem => problem.WithBoundary(Sides(new(0, -1), new(1, 1)).Robin(plain.Flattened("3 + x^2 + y^2"))));

    public IEnumerable<Pose> AllNeumann() => Amended(
        Still(plain.Solution, Diffusion),
        problem => problem.WithBoundary(Sides([.. BoxSide.All(box.Dimension)]).Neumann()));

    public IEnumerable<Pose> Reacting() =>
        Flowing(problem => problem.WithReaction(plain.Flattened("6 + 5*x^2 + 3*sin(x + 2*y)")));

    public IEnumerable<Pose> Periodic()
    {
        var angle = $"2*pi*x/{box.Sides.X.Show("G12")}";
        var ladder = Ladder(
            waves => $"exp(sin({angle} + 0.4)/2)*cos({waves}*(2*y + z) + 0.3)",
            $"1 + y^2 + sin({angle} + y)/3",
            [$"2 + y^2 + cos({angle})/2", $"-1 + y^2*sin({angle})", "1 + z^2"]);
        return Amended(ladder, problem => problem.WithBoundary(Boundary.On("xmin", "xmax").Periodic()));
    }

    // The slope across the joint falls by the factor by which k rises, so u and its flux are continuous.
    public IEnumerable<Pose> TwoMaterials()
    {
        var joint = box.Centre.X.Show("G12");
        var contrast = $"if(x < {joint}, 1, 20)";
        string Solution(int waves) => $"sin({3 * waves}*(x - {joint}))*exp(y + z/2)/{contrast} + cos(2*y + 0.3)/10";
        return [Posed(Solution, $"{contrast}*({Diffusion})"), Posed(Solution, contrast)];
    }

    // All is even in the radius, but for the radial velocity.
    public IEnumerable<Pose> AroundTheAxis(CoordinateSystem coordinates)
    {
        var ladder = Ladder(
            waves => $"exp(y/2)*cos({waves}*(2*x^2 + y) + 0.3)",
            "1 + x^2/2 + sin(x^2 + 2*y)^2/3",
            ["x*(1 + x^2 + y^2)", "2 - x^2 + y^2"]);
        return Amended(ladder, problem => problem.WithCoordinates(coordinates));
    }

    // The cell Péclet number is near 3 on the coarsest level, where stabilisation matters, and under 1 from the third.
    public IEnumerable<Pose> Convective()
    {
        var scale = box.Dimension == 1 ? "0.04" : "0.08";

        // |div v|/2 is less than the least eigenvalue of the diffusion, so the equation is definite in every form.
        var flow = box.Dimension == 1 ? ["2.6 + x^2/6"] : Flow;
        return Moving(plain.Solution, [$"{scale}*({Diffusion})/1.5", scale], flow);
    }

    private Boundary Sides(params BoxSide[] sides) =>
        Boundary.On([.. sides.Where(side => side.Axis < box.Dimension).Select(side => side.ToString())]);

    private IEnumerable<Pose> Flowing(Func<ConvectionDiffusion, ConvectionDiffusion> amend) =>
        Amended(Ladder(plain.Solution, Diffusion, Flow), amend);

    private static IEnumerable<Pose> Amended(
        IEnumerable<Pose> poses, Func<ConvectionDiffusion, ConvectionDiffusion> amend) =>
        poses.Select<Pose, Pose>(pose => waves => amend(pose(waves)));

    private IEnumerable<Pose> Ladder(Func<int, string> solution, string diffusion, string[] flow) =>
        [.. Moving(solution, [diffusion, Constant], flow), .. Still(solution, diffusion)];

    private IEnumerable<Pose> Moving(Func<int, string> solution, string[] diffusions, string[] flow) =>
        from form in new[] { Divergent, Nondivergent, Symmetric }
        from diffusion in diffusions
        select Posed(solution, diffusion, plain.Vector(flow), form);

    private Pose[] Still(Func<int, string> solution, string diffusion) =>
    [
        Posed(solution, diffusion),
        Posed(solution, Constant),
        waves => new Poisson(box.Dimension, plain.Flattened(solution(waves))),
    ];

    private Pose Posed(
        Func<int, string> solution, string diffusion, string? velocity = null, ConvectionForm form = default) =>
        waves => new(box.Dimension, plain.Flattened(solution(waves)), plain.Flattened(diffusion), velocity, form);
}
