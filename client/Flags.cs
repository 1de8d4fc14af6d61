using System.CommandLine;
using FreightMarket.Silo.Commands;

namespace FreightMarket.Client;

/// <summary>Flags whose values are checked as they are parsed.</summary>
internal static class Flags
{
    public static Option<T> Number<T>(string flag, string valueName, string description, double least, double most) =>
        new Option<T>(flag) { HelpName = valueName, Description = description }.Between(least, most);

    public static Option<string> Choice<T>(string flag, string description)
        where T : struct, Enum =>
        new Option<string>(flag) { Description = description }.AcceptOnlyFromAmong([
            .. Enum.GetValues<T>().Select(choice => Json.Name(choice)),
        ]);

    public static T? Chosen<T>(string? name)
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(choice => Json.Name(choice!) == name);
}
