// A build task, which MSBuild compiles against .NET Standard 2.0. See Directory.Build.targets.
#nullable enable
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>
/// Removes from an XML doc file every member that the PublicAPI files do not list. The two spell a member differently,
/// so both are reduced to one key: the member's name, and the types of its parameters, which tell overloads apart.
/// </summary>
public sealed class KeepPublicDocs : Microsoft.Build.Utilities.Task
{
    private const string Removed = "*REMOVED*";

    private static readonly Dictionary<string, string> Keywords = Table(
        "bool:Boolean byte:Byte sbyte:SByte char:Char short:Int16 ushort:UInt16 int:Int32 uint:UInt32 long:Int64",
        "ulong:UInt64 nint:IntPtr nuint:UIntPtr float:Single double:Double decimal:Decimal string:String",
        "object:Object dynamic:Object");

    private static readonly Dictionary<string, string> Operators = Table(
        "Addition:+ UnaryPlus:+ Subtraction:- UnaryNegation:- Multiply:* Division:/ Modulus:% Increment:++",
        "Decrement:-- Equality:== Inequality:!= LessThan:< GreaterThan:> LessThanOrEqual:<= GreaterThanOrEqual:>=",
        "BitwiseAnd:& BitwiseOr:| ExclusiveOr:^ LogicalNot:! OnesComplement:~ LeftShift:<< RightShift:>>",
        "True:true False:false");

    [Required]
    public string DocFile { get; set; } = "";

    [Required]
    public string[] ApiLists { get; set; } = [];

    public override bool Execute()
    {
        var lines = ApiLists.SelectMany(File.ReadAllLines).ToList();
        var listed = lines.Where(line => !lines.Contains(Removed + line));
        var publicKeys = new HashSet<string>(listed.Select(KeyOfApiLine));

        var docs = XDocument.Load(DocFile, LoadOptions.PreserveWhitespace);
        foreach (var member in docs.Descendants("member").ToList())
        {
            if (!publicKeys.Contains(KeyOfDocId(member.Attribute("name").Value)))
            {
                var indentation = member.PreviousNode as XText;
                indentation?.Remove();
                member.Remove();
            }
        }
        docs.Save(DocFile, SaveOptions.DisableFormatting);
        return true;
    }

    // As in: static Mms.Harness.Claim.Order(double order, Mms.Harness.Norm norm = Mms.Harness.Norm.L2) -> …
    private static string KeyOfApiLine(string line)
    {
        line = Regex.Replace(line, @"^~?(\[\w+\])?([a-z]+ )*", ""); // Modifiers.
        line = Regex.Replace(line, @" = (""(\\.|[^""\\])*""|'.'|default\([^)]*\)|[^,)\] ]+)", ""); // Values.
        line = Regex.Replace(line, @"(\.get|\.set|\.init)? -> .*", ""); // The accessor and the result.
        line = Regex.Replace(line, @"\.extension(<[^>]*>)?\([^)]*\)", ".extension");
        line = Regex.Replace(line, @"\.this\[(.*)\]", ".Item($1)");
        line = Regex.Replace(line, @"\.(implicit|explicit) operator [^(]*", ".$1");

        var (name, parameters) = Split(line);
        name = Regex.Replace(name, @"<[\w, ]+>", list => "`" + list.Value.Split(',').Length);
        parameters = Regex.Replace(parameters, @"\b[a-z]+\b", word => FullName(word.Value));
        return Key(name, parameters);
    }

    // As in: M:Mms.Harness.Claim.Order(System.Double,Mms.Harness.Norm)
    private static string KeyOfDocId(string id)
    {
        id = Regex.Replace(id, @"^\w:|~.*", ""); // The kind of member, and the result of a conversion.
        id = id.Replace("``", "`").Replace("0:", "");
        id = Regex.Replace(id, @"<G>\$\w+(`\d+)?(\.<M>\$\w+)?", "extension");
        id = Regex.Replace(id, @"(\w+)(`\d+)?\.#ctor", "$1$2.$1");
        id = id.Replace(".op_Implicit", ".implicit").Replace(".op_Explicit", ".explicit");
        id = Regex.Replace(id, @"(?<=\.)op_(\w+)", method => Operator(method.Groups[1].Value));

        // C# writes these two with punctuation alone.
        var (name, parameters) = Split(id);
        return Key(name, Regex.Replace(parameters, @"System\.(Nullable|ValueTuple)\b", ""));
    }

    // Qualified names, commas and arrays are kept, and so the names of parameters and of type parameters are not.
    private static string Key(string name, string parameters)
    {
        var types = Regex.Matches(parameters, @"\w+(\.\w+)+|,|\[").Cast<Match>();
        return name + " " + string.Join(" ", types.Select(type => type.Value));
    }

    private static (string Name, string Parameters) Split(string member)
    {
        var start = member.IndexOf('(');
        return start < 0 ? (member, "") : (member.Substring(0, start), member.Substring(start));
    }

    private static string FullName(string word) => Keywords.TryGetValue(word, out var type) ? $"System.{type}" : word;

    private static string Operator(string name) =>
        Operators.TryGetValue(name, out var symbol) ? $"operator {symbol}" : $"op_{name}";

    private static Dictionary<string, string> Table(params string[] rows) => rows
        .SelectMany(row => row.Split(' '))
        .Select(pair => pair.Split(':'))
        .ToDictionary(pair => pair[0], pair => pair[1]);
}
