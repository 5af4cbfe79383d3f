using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.StudyFiles;

/// <summary>A study file. The problem is read at once; the grid and the schemes only if it is to be run.</summary>
internal sealed class StudyFile
{
    private const int MostSchemes = 200;
    private const int LongestName = 200;

    private readonly string path;
    private readonly TomlValue root;
    private readonly Scope scope;

    public StudyFile(string path)
    {
        (this.path, root) = (path, TomlDocument.Read(path));
        root.Allow("name", "parameters", "problem", "domain", "grid", "scheme", "published");
        var problem = root.Need("problem", "[problem] with equation = \"poisson\" and solution = \"sin(x)\"");
        var domain = root.Find("domain");
        domain?.Allow("box", "inside", "time", "polygon");
        var (dimension, hasTime) = ProblemSection.Variables(problem, domain, root);
        scope = new(dimension, hasTime);
        ProblemSection.DefineParameters(root.Find("parameters"), scope);
        Problem = ProblemSection.Read(problem, scope);
    }

    public Problem Problem { get; }

    public Plan Plan(SchemeCatalog catalog)
    {
        var name = root.Find("name")?.Text() ?? Path.GetFileNameWithoutExtension(path);
        if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl))
        {
            throw (root.Find("name") ?? root).Fault($"a name is one line, not empty, and within the limit of {LongestName} characters");
        }
        var grids = new GridSection(root, scope, Path.GetDirectoryName(path) ?? "");
        var list = root.Need("scheme", "[[scheme]] with name = \"regularized/central\"");
        var tables = list.Items().Count is > 0 and <= MostSchemes
            ? list.Items()
            : throw list.Fault($"a study has from one scheme to the limit of {MostSchemes}");
        var entries = SchemeSection.WithPublished([.. tables.Select(table => SchemeSection.Read(table, catalog, grids))],
            root.Find("published"));
        var refinement = entries.OfType<SchemeEntry>().FirstOrDefault()?.Refinement;
        var parameters = root.Find("parameters")?.Table.Select(entry => new NamedFormula(entry.Key, entry.Value.FormulaText())) ?? [];
        var setup = new Setup(Problem, refinement?.Description ?? grids.OutsideDescription(), parameters);
        return new(name.Normalize(), Problem, setup, entries);
    }
}
