using System.Reflection;
using Mms.Harness.Formats;

namespace Mms.Harness;

/// <summary>The schemes and the steppers that study files may name.</summary>
public sealed class SchemeCatalog
{
    private readonly OrderedDictionary<string, Func<SchemeOptions, IScheme>> factories = [];
    private readonly OrderedDictionary<string, Func<SchemeOptions, IStepper>> steppers = [];

    internal IEnumerable<string> SchemeNames => factories.Keys;

    internal IEnumerable<string> StepperNames => steppers.Keys;

    /// <summary>
    /// Adds a scheme under its own name. <paramref name="create"/> is called with each study's options.
    /// </summary>
    public SchemeCatalog Add(Func<SchemeOptions, IScheme> create)
    {
        var name = create(new(null)).Name;
        return factories.TryAdd(name, create) ? this : throw new InputException($"two schemes are named '{name}'");
    }

    /// <summary>Adds a stepper under its own name. It shares the options of its study's <c>[[scheme]]</c>.</summary>
    public SchemeCatalog AddStepper(Func<SchemeOptions, IStepper> create)
    {
        var name = create(new(null)).Name;
        return steppers.TryAdd(name, create) ? this : throw new InputException($"two steppers are named '{name}'");
    }

    /// <summary>
    /// Adds every public scheme and stepper of an assembly whose constructor takes <see cref="SchemeOptions"/> or needs
    /// no arguments.
    /// </summary>
    public SchemeCatalog AddFrom(Assembly assembly)
    {
        var constructors = assembly.GetExportedTypes()
            .Where(IsScheme)
            .Select(ConstructorOf)
            .OfType<ConstructorInfo>()
            .ToList();
        if (constructors.Count == 0)
        {
            throw new InputException($"{assembly.GetName().Name} has no public class that implements "
                + "IScheme<TProblem, TGrid> and whose constructor takes SchemeOptions or nothing");
        }
        foreach (var constructor in constructors)
        {
            _ = typeof(IScheme).IsAssignableFrom(constructor.DeclaringType)
                ? Add(options => (IScheme)Construct(constructor, options))
                : AddStepper(options => (IStepper)Construct(constructor, options));
        }
        return this;
    }

    internal IScheme Create(string name, SchemeOptions options) =>
        factories[Names.Choose("scheme", name, factories.Keys)](options);

    internal IStepper CreateStepper(string name, SchemeOptions options) =>
        steppers[Names.Choose("stepper", name, steppers.Keys)](options);

    private static bool IsScheme(Type type) =>
        (type.IsAssignableTo(typeof(IScheme)) || type.IsAssignableTo(typeof(IStepper)))
        && !type.IsAbstract && !type.ContainsGenericParameters;

    private static ConstructorInfo? ConstructorOf(Type type) => type.GetConstructor([typeof(SchemeOptions)])
        ?? Array.Find(type.GetConstructors(), constructor => constructor.GetParameters().All(p => p.IsOptional));

    private static object Construct(ConstructorInfo constructor, SchemeOptions options)
    {
        object Argument(ParameterInfo parameter) =>
            parameter.ParameterType == typeof(SchemeOptions) ? options : Type.Missing;
        var arguments = Array.ConvertAll(constructor.GetParameters(), Argument);
        return constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }
}
