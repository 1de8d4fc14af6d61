using System.Reflection;
using System.Reflection.Emit;

namespace FreightMarket.UnitTests.Platform;

/// <summary>
/// The commands run without cultures, so they compare text by its code points. A program that uses the library has
/// cultures, and there even the invariant one sorts "a" before "B". So no call may leave the comparison to a culture.
/// </summary>
public sealed class CultureTests
{
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData("Model")]
    [InlineData("Roads")]
    [InlineData("Input")]
    [InlineData("Checking")]
    [InlineData("Solvers")]
    [InlineData("Engine")]
    [InlineData("Reports")]
    [InlineData("Library")]
    public void No_call_in_the_library_compares_text_by_a_culture(string project)
    {
        string[] offences = [.. Offences(Assembly.Load($"FreightMarket.{project}").GetTypes())];

        Assert.True(offences.Length == 0, string.Join('\n', offences));
    }

    [Fact]
    public void Such_calls_are_recognised() => Assert.Equal(3, Offences([typeof(Careless)]).Count());

    private static IEnumerable<string> Offences(Type[] types) =>
        from type in types
        from method in type.GetTypeInfo().DeclaredMembers.OfType<MethodBase>()
        from called in Calls(method)
        where ComparesByCulture(called)
        select $"{type.FullName}.{method.Name} calls {called.Name}";

    private static bool ComparesByCulture(MethodBase called)
    {
        var parameters = Array.ConvertAll(called.GetParameters(), parameter => parameter.ParameterType);
        if (parameters.Any(type => type == typeof(StringComparison) || type.Name is "IComparer`1" or "Comparison`1"))
        {
            return false;
        }

        Type[] arguments = called.IsGenericMethod
            ? called.GetGenericArguments()
            : called.DeclaringType.GenericTypeArguments;
        return called.Name switch
        {
            "Compare"
            or "CompareTo"
            or "StartsWith"
            or "EndsWith"
            or "IndexOf"
            or "LastIndexOf" when called.DeclaringType == typeof(string) => parameters[0] == typeof(string),
            "Min" or "Max" => HoldsText(((MethodInfo)called).ReturnType),
            "Order"
            or "OrderDescending"
            or "OrderBy"
            or "OrderByDescending"
            or "ThenBy"
            or "ThenByDescending"
            or "MinBy"
            or "MaxBy" => arguments.TakeLast(1).Any(HoldsText),
            "Sort" or "BinarySearch" or "CompareTo" => arguments.Take(1).Any(HoldsText),
            ".ctor" when called.DeclaringType.Name.StartsWith("Sorted") => HoldsText(arguments[0]),
            ".ctor" when called.DeclaringType.Name.StartsWith("PriorityQueue") => HoldsText(arguments[1]),
            _ => false,
        };
    }

    private static bool HoldsText(Type type) => type == typeof(string) || type.GenericTypeArguments.Any(HoldsText);

    private static IEnumerable<MethodBase> Calls(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ownArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var at = 0;
        while (at < body.Length)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType == OperandType.InlineMethod)
            {
                var token = BitConverter.ToInt32(body, at);
                yield return method.Module.ResolveMethod(
                    token,
                    method.DeclaringType.GetGenericArguments(),
                    ownArguments
                );
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }

    private static class Careless
    {
        public static bool Compare(string[] ids, (int, string)[] rows) =>
            ids.Order().First().StartsWith(rows.Max().Item2);
    }
}
