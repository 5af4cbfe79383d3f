using System.Runtime.Loader;
using Mms.Schemes;

namespace Mms.Cli;

internal static class Plugins
{
    /// <summary>The built-in schemes and those of the users' assemblies, which share this process's copy of Mms.</summary>
    public static SchemeCatalog Catalog(string[]? paths) => (paths ?? []).Aggregate(BuiltInSchemes.Catalog(), (catalog, path) =>
    {
        var full = File.Exists(path) ? Path.GetFullPath(path) : throw new InputException($"{path}: no such file");
        var context = new AssemblyLoadContext(full);
        context.Resolving += (_, name) => Path.Combine(Path.GetDirectoryName(full)!, name.Name + ".dll") is var beside
            && File.Exists(beside) ? context.LoadFromAssemblyPath(beside) : null;
        try
        {
            return catalog.AddFrom(context.LoadFromAssemblyPath(full));
        }
        catch (Exception fault)
        {
            throw new InputException(
                $"{path}: the plugin cannot be loaded: {(fault is BadImageFormatException ? "it is not a .NET assembly" : fault.Message)}");
        }
    });
}
