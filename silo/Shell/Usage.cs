using FreightMarket.Input.Reading;

namespace FreightMarket.Silo.Shell;

/// <summary>The wording about arguments that the silo's executable and the freightmarket command share.</summary>
internal static class Usage
{
    /// <summary>The last part of a help text.</summary>
    public static string Examples(IEnumerable<string> examples) =>
        $"Examples:\n{string.Join('\n', examples.Select(example => "  " + example))}";

    public static string UnknownArgument(string argument, string[] known) =>
        $"unknown argument {Words.Quote(argument)}; {Spelling.Suggest(argument, known)}";

    /// <summary>Prints what is wrong with a command's arguments, and gives the exit code.</summary>
    public static int Refuse(string command, IEnumerable<string> errors)
    {
        foreach (var error in errors)
        {
            Terminal.Error(error);
        }

        Terminal.Note($"See '{command} --help'.");
        return ExitCode.BadInput;
    }
}
