using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FreightMarket.Input.Reading;

namespace FreightMarket.Silo.Shell;

/// <summary>Parses the arguments and runs the command that they name, or prints its help or what is wrong.</summary>
internal static class CommandLine
{
    public static async Task<int> Run(ExplainedCommand root, string[] args)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.Add(help);
        root.Options.Add(new VersionOption { Action = new ShowVersion() });

        // Without response files, an id or a path may start with @.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return ReportUsage(parsed, args);
        }

        var command = (ExplainedCommand)parsed.CommandResult.Command;
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return await Foreground.Run(stop => parsed.InvokeAsync(invocation, stop), command.TimeToStop);
    }

    private static int ReportUsage(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        if (args.Length == 0)
        {
            command.Parse("--help").Invoke(new InvocationConfiguration { Output = Console.Error });
            return ExitCode.BadInput;
        }

        var errors = parsed.Errors.Select(error => error.Message).Distinct();
        if (parsed.UnmatchedTokens is [var unknown, ..])
        {
            string[] known =
            [
                .. command.Subcommands.Select(sub => sub.Name),
                .. command.Options.Select(option => option.Name),
            ];
            errors = [$"unknown argument {Words.Quote(unknown)}; {Spelling.Suggest(unknown, known)}"];
        }

        foreach (var error in errors)
        {
            Terminal.Error(error);
        }

        Terminal.Note($"See '{PathOf(command)} --help'.");
        return ExitCode.BadInput;
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            var examples = ((ExplainedCommand)parseResult.CommandResult.Command).Examples;
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n  {string.Join("\n  ", examples)}");
            return ExitCode.Done;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Terminal.Say(Build.Version);
            return ExitCode.Done;
        }
    }
}
