using System.Reflection;
using Mms.Harness.Formats;

namespace Mms.Harness;

/// <summary>The schemes that study files may name.</summary>
public sealed class SchemeCatalog
{
    private readonly OrderedDictionary<string, Func<SchemeOptions, IScheme>> factories = [];

    internal IEnumerable<string> SchemeNames => factories.Keys;

    /// <summary>Adds a scheme under its own name. <paramref name="create"/> is called with each study's options.</summary>
    public SchemeCatalog Add(Func<SchemeOptions, IScheme> create)
    {
        var name = create(new(null)).Name;
        return factories.TryAdd(name, create) ? this : throw new InputException($"two schemes are named '{name}'");
    }

    /// <summary>Adds every public scheme of an assembly whose constructor takes <see cref="SchemeOptions"/> or needs no arguments.</summary>
    public SchemeCatalog AddFrom(Assembly assembly)
    {
        var before = factories.Count;
        foreach (var type in assembly.GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(IScheme)) && !type.IsAbstract && !type.ContainsGenericParameters))
        {
            var constructor = type.GetConstructor([typeof(SchemeOptions)])
                ?? Array.Find(type.GetConstructors(), c => c.GetParameters().All(p => p.IsOptional));
            if (constructor is not null)
            {
                Add(options => (IScheme)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null,
                    [.. constructor.GetParameters().Select(p => p.ParameterType == typeof(SchemeOptions) ? options : Type.Missing)], null));
            }
        }
        return factories.Count > before ? this : throw new InputException(
            $"{assembly.GetName().Name} has no public class that implements IScheme<TProblem, TGrid> and whose constructor takes SchemeOptions or nothing");
    }

    internal IScheme Create(string name, SchemeOptions options) => factories[Names.Choose("scheme", name, factories.Keys)](options);
}
