using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Mms.Tests;

/// <summary>
/// A library's XML docs list its public API alone. The build filters them by the PublicAPI files, so this goes by the
/// assembly.
/// </summary>
public class PackageTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly string[] Libraries = ["Mms.Numerics", "Mms.Harness", "Mms.Schemes", "Mms.NUnit"];

    [TestCaseSource(nameof(Libraries))]
    public void DocsListNothingInternal(string library) =>
        Assert.That(Documented(library).Except(PublicMembers(library).Select(IdOf)), Is.Empty);

    [TestCaseSource(nameof(Libraries))]
    public void DocsReferToNothingInternal(string library)
    {
        var references = Docs(library).Descendants().Attributes("cref").Select(cref => WithoutKind(cref.Value));
        var ours = references.Where(id => id.StartsWith("Mms.", StringComparison.Ordinal));
        Assert.That(ours.Except(Libraries.SelectMany(PublicMembers).Select(IdOf)), Is.Empty);
    }

    // The compiler demands a comment on each of these, so one that is missing was filtered out.
    [TestCaseSource(nameof(Libraries))]
    public void DocsListEverythingPublic(string library)
    {
        var expected = PublicMembers(library).Where(NeedsAComment).Select(IdOf).ToList();
        Assert.That(expected, Is.Not.Empty);
        Assert.That(expected.Except(Documented(library)), Is.Empty);
    }

    private static XDocument Docs(string library) =>
        XDocument.Load(Path.ChangeExtension(Assembly.Load(library).Location, ".xml"));

    private static IEnumerable<string> Documented(string library) =>
        Docs(library).Descendants("member").Select(member => WithoutKind(member.Attribute("name").Value));

    // The result of a conversion, after a tilde, goes too.
    private static string WithoutKind(string id) => id[2..].Split('~')[0];

    private static IEnumerable<MemberInfo> PublicMembers(string library) => Assembly.Load(library).GetExportedTypes()
        .SelectMany(type => type.GetMembers(Declared).Where(IsVisible).Append(type));

    private static bool IsVisible(MemberInfo member) => member switch
    {
        MethodBase method => method.IsPublic || IsInherited(method, method.IsFamily || method.IsFamilyOrAssembly),
        FieldInfo field => field.IsPublic || IsInherited(field, field.IsFamily || field.IsFamilyOrAssembly),
        PropertyInfo property => property.GetAccessors(nonPublic: true).Any(IsVisible),
        EventInfo happening => IsVisible(happening.AddMethod),
        _ => false,
    };

    // Nobody outside can reach a protected member of a sealed type.
    private static bool IsInherited(MemberInfo member, bool isProtected) =>
        isProtected && !member.DeclaringType.IsSealed;

    private static bool NeedsAComment(MemberInfo member)
    {
        var isGenerated = member.CustomAttributes.Any(mark => mark.AttributeType.Name == "CompilerGeneratedAttribute");
        return !isGenerated && member switch
        {
            Type type => !type.IsSpecialName,
            _ when member.DeclaringType.IsSubclassOf(typeof(Delegate)) => false,
            // One without parameters may be implicit.
            ConstructorInfo constructor => constructor.GetParameters().Length > 0,
            MethodInfo method => !method.IsSpecialName || method.Name.StartsWith("op_", StringComparison.Ordinal),
            FieldInfo field => !field.IsSpecialName,
            _ => true,
        };
    }

    private static string IdOf(MemberInfo member)
    {
        if (member is Type type)
        {
            return type.FullName.Replace('+', '.');
        }
        var name = $"{IdOf(member.DeclaringType)}.{member.Name.Replace('.', '#')}";
        if (member is MethodInfo { IsGenericMethod: true } generic)
        {
            name += $"``{generic.GetGenericArguments().Length}";
        }
        var parameters = member switch
        {
            MethodBase method => method.GetParameters(),
            PropertyInfo property => property.GetIndexParameters(),
            _ => [],
        };
        return parameters.Length == 0 ? name : $"{name}({Spelled(parameters.Select(one => one.ParameterType))})";
    }

    private static string Spelled(IEnumerable<Type> types) => string.Join(',', types.Select(Spelled));

    private static string Spelled(Type type) => type switch
    {
        { IsGenericMethodParameter: true } => $"``{type.GenericParameterPosition}",
        { IsGenericTypeParameter: true } => $"`{type.GenericParameterPosition}",
        { IsByRef: true } => $"{Spelled(type.GetElementType())}@",
        { IsSZArray: true } => $"{Spelled(type.GetElementType())}[]",
        { IsArray: true } =>
            $"{Spelled(type.GetElementType())}[{string.Join(',', Enumerable.Repeat("0:", type.GetArrayRank()))}]",
        { IsGenericType: true } =>
            Regex.Replace(IdOf(type.GetGenericTypeDefinition()), @"`\d+", "")
            + $"{{{Spelled(type.GetGenericArguments())}}}",
        _ => IdOf(type),
    };
}
