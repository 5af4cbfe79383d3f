using Mms.Harness.Formats;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[parameters]</c>, which may use each other in any order.</summary>
internal static class ParameterSection
{
    public static void Define(TomlValue table, Scope scope)
    {
        if (table.Table.Count > Limits.Parameters)
        {
            throw table.Fault($"there are more than the limit of {Limits.Parameters}");
        }
        Parameter Read(string name, TomlValue value) =>
            new(name, value, [.. value.Syntax().Names.Where(table.Table.ContainsKey)]);
        var waiting = table.Table.Select(entry => Read(entry.Key, entry.Value)).ToList();
        while (waiting.Count > 0)
        {
            if (waiting.Find(parameter => parameter.Uses.All(scope.Defines)) is not { } ready)
            {
                var names = waiting.Select(parameter => parameter.Name).Listed().Shortened();
                throw waiting[0].Value.Fault($"the parameters {names} are defined in a circle");
            }
            ready.Value.Define(scope, ready.Name, Meaning(ready, scope));
            waiting.Remove(ready);
        }
    }

    // A constant keeps its name, so that it can be typeset by it.
    private static Tensor Meaning(Parameter parameter, Scope scope)
    {
        var tensor = parameter.Value.Tensor(scope);
        if (tensor is not { Rank: 0, Scalar: { IsConstant: true, Value: var number } })
        {
            return tensor;
        }
        return double.IsFinite(number)
            ? Expr.Number(number, parameter.Name)
            : throw parameter.Value.Fault("this is not finite");
    }

    private sealed record Parameter(string Name, TomlValue Value, HashSet<string> Uses);
}
