using System.Reflection;
using System.Runtime.Loader;

namespace Mms.Harness.Plans;

/// <summary>A user's assembly of schemes. It shares this process's copy of Mms.</summary>
internal static class PluginAssembly
{
    public static SchemeCatalog AddTo(SchemeCatalog catalog, string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: no such file");
        }
        var fullPath = Path.GetFullPath(path);
        var context = new AssemblyLoadContext(fullPath);
        context.Resolving += (_, dependency) => LoadBeside(fullPath, dependency, context);
        try
        {
            return catalog.AddFrom(context.LoadFromAssemblyPath(fullPath));
        }
        catch (Exception fault)
        {
            var cause = fault is BadImageFormatException ? "it is not a .NET assembly" : fault.Message;
            throw new InputException($"{path}: the plugin cannot be loaded: {cause}");
        }
    }

    private static Assembly? LoadBeside(string plugin, AssemblyName dependency, AssemblyLoadContext context)
    {
        var path = Path.Combine(Path.GetDirectoryName(plugin) ?? "", $"{dependency.Name}.dll");
        return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
    }
}
