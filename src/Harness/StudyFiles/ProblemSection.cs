using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[problem]</c>.</summary>
internal sealed class ProblemSection
{
    private static readonly Dictionary<string, string[]> KeysOf = new()
    {
        ["poisson"] = ["reaction"],
        ["convection-diffusion"] = ["diffusion", "velocity", "stream-function", "form", "reaction"],
        ["elasticity"] = ["a", "b"],
        ["derivative"] = ["derivative"],
        ["custom"] = ["operator"],
    };

    private static readonly string[] FormulaKeys =
        ["solution", "operator", "diffusion", "velocity", "stream-function", "reaction", "a", "b"];

    private readonly TomlValue root;
    private readonly TomlValue table;
    private readonly TomlValue? domain;
    private readonly string equation;

    public ProblemSection(TomlValue root)
    {
        this.root = root;
        table = root.Need("problem", "[problem] with equation = \"poisson\" and solution = \"sin(x)\"");
        domain = root.Find("domain");
        domain?.Allow("box", "inside", "time", "polygon", "errors-where", "coordinates");
        table.Allow(["equation", "solution", "up-to-constant", .. OptionalKeys]);
        equation = table.Need("equation", "equation = \"poisson\"").Choice("equation", KeysOf.Keys);
    }

    private static IEnumerable<string> OptionalKeys => KeysOf.Values.SelectMany(keys => keys).Distinct();

    /// <summary>The variables that formulas may use.</summary>
    public Scope Variables()
    {
        if (equation is "elasticity" or "derivative")
        {
            domain?.Forbid($"when equation = \"{equation}\"", "time");
        }
        var hasTime = equation == "custom" || domain?.Find("time") is not null;
        var dimension = Dimension();
        var given = domain?.Find("coordinates");
        var coordinates = given?.Choice<CoordinateSystem>("system of coordinates") ?? CoordinateSystem.Cartesian;
        given?.Blame(() => Geometry.RequireDimension(coordinates, dimension));
        return new(dimension, hasTime) { Metric = (int)coordinates };
    }

    public Problem Read(Scope scope)
    {
        table.Forbid($"when equation = \"{equation}\"", OptionalKeys.Except(KeysOf[equation]));
        var solution = table.Need("solution", "solution = \"exp(x)*sin(2*x)\"");
        var bare = table.Blame(() => Pose(solution, scope));
        var time = new DomainSection(root, scope).Time;
        var upToConstant = table.Find("up-to-constant");
        var named = upToConstant?.Blame(() => bare.UpToConstant(upToConstant.Items().ConvertAll(item => item.Text())));
        var parameters = (root.Find("parameters")?.Table ?? []).Select(entry => KeyValuePair.Create(
            entry.Key, new NamedParameter(
                scope[entry.Key], entry.Value.FormulaText(), entry.Value.Origin, scope.Dimension)));
        var data = (named ?? bare.Data) with
        {
            Parameters = bare.Data.Parameters.SetItems(parameters),
            ErrorsWhere = domain?.Find("errors-where")?.Region(scope),
            Geometry = BoundarySection.Read(root, scope),
            Time = time,
            Now = time?.Start ?? 0,
        };
        var problem = table.Blame(() => bare.With(data));

        // Derived now, so that a formula that grows too large is refused with the file.
        solution.Blame(() => (problem.Sources, problem.Exact));
        return problem;
    }

    private static IEnumerable<string> NamesIn(TomlValue? value) => value switch
    {
        null => [],
        { IsTable: true } => value.Table.Values.SelectMany(NamesIn),
        { IsList: true } => value.Items().SelectMany(NamesIn),
        _ => value.Syntax().Names,
    };

    private int Dimension()
    {
        if (domain?.Find("box") is { } box)
        {
            return DomainSection.Ranges(box).Count;
        }
        if (domain?.Find("polygon") is not null || root.Find("grid")?.Find("files") is not null)
        {
            return 2;
        }

        // With no domain, as for 'mms source', the formulas themselves tell.
        var formulas = FormulaKeys.Select(table.Find).Append(root.Find("parameters"));
        var used = formulas.SelectMany(NamesIn).Select(Names.Normal).ToHashSet();
        var byAxes = 1 + Array.FindLastIndex(["x", "y", "z"], used.Contains);
        var byVelocity = table.Find("stream-function") is null
            ? Math.Min(table.Find("velocity")?.Items().Count ?? 1, 3)
            : 2;
        return Math.Max(1, Math.Max(byAxes, byVelocity));
    }

    private Problem Pose(TomlValue solution, Scope scope)
    {
        ProblemData Data(params string[] keys)
        {
            var data = new ProblemData(scope.Dimension, solution.Formulas(scope));
            foreach (var key in keys)
            {
                data = table.Find(key) is { } value ? data.With(key, value.Formulas(scope)) : data;
            }
            return data;
        }

        return equation switch
        {
            "poisson" => new Poisson(Data("reaction")),
            "elasticity" => Elastic(Data("a", "b")),
            "derivative" => new Derivative(Data(), table.Need("derivative", "derivative = 2").Integer()),
            "custom" =>
                CustomSection.Read(solution, table.Need("operator", "operator = \"dt(u) - laplacian(u)\""), scope),
            _ => Convecting(Data("diffusion", "velocity", "stream-function", "reaction")),
        };
    }

    private Elasticity Elastic(ProblemData data)
    {
        table.Need("a", "a = \"2\"");
        table.Need("b", "b = \"1 + x\"");
        return new(data);
    }

    private ConvectionDiffusion Convecting(ProblemData data)
    {
        var diffusion = table.Find("diffusion");
        if (diffusion is { IsList: true } && diffusion.Items().Any(row => row.Items().Count != data.Dimension))
        {
            throw diffusion.Fault($"a scalar or a {data.Dimension} by {data.Dimension} matrix is needed here");
        }
        var form = table.Find("form")?.Choice<ConvectionForm>("form") ?? ConvectionForm.Nondivergent;
        var isPoisson = data.Coefficients.Keys.All(key => key == "reaction") && form == ConvectionForm.Nondivergent;
        return isPoisson ? new Poisson(data) : new ConvectionDiffusion(data, form);
    }
}
