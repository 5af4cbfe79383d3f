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
        this.path = path;
        root = TomlDocument.Read(path);
        root.Allow("name", "parameters", "problem", "domain", "boundary", "grid", "scheme", "published");
        var section = new ProblemSection(root);
        scope = section.Variables();
        if (root.Find("parameters") is { } parameters)
        {
            ParameterSection.Define(parameters, scope);
        }
        Problem = section.Read(scope);
    }

    public Problem Problem { get; }

    public static void RequireName(string name, TomlValue place)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl))
        {
            throw place.Fault($"a name is one line, not empty, and within the limit of {LongestName} characters");
        }
    }

    public Plan Plan(SchemeCatalog catalog)
    {
        var name = root.Find("name")?.Text() ?? Path.GetFileNameWithoutExtension(path);
        RequireName(name, root.Find("name") ?? root);
        var grids = new GridSection(root, scope, Path.GetDirectoryName(path) ?? "");
        var entries = Entries(catalog, grids);
        var grid = entries.OfType<SchemeEntry>().Any() ? grids.Refinement.Description : grids.OutsideDescription();
        var parameters = root.Find("parameters")?.Table.Select(
            entry => new NamedFormula(entry.Key, entry.Value.FormulaText()));
        return new(name.Normalize(), Problem, new(Problem, grid, parameters ?? []), entries);
    }

    private List<Entry> Entries(SchemeCatalog catalog, GridSection grids)
    {
        var list = root.Need("scheme", "[[scheme]] with name = \"regularized/central\"");
        if (list.Items().Count is 0 or > MostSchemes)
        {
            throw list.Fault($"a study has from one scheme to the limit of {MostSchemes}");
        }
        var entries = list.Items().ConvertAll(table => SchemeSection.Read(table, catalog, grids, Problem));
        foreach (var table in root.Find("published")?.Items() ?? [])
        {
            PublishedSection.Attach(table, entries);
        }
        return entries;
    }
}
