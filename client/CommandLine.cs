using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FreightMarket.Engine;
using FreightMarket.Input.Experiments;
using FreightMarket.Silo;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client;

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

        if (parsed.UnmatchedTokens is [var unknown, ..])
        {
            string[] known =
            [
                .. command.Subcommands.Select(sub => sub.Name),
                .. command.Options.Select(option => option.Name),
            ];
            return Usage.Refuse(PathOf(command), [Usage.UnknownArgument(unknown, known)]);
        }

        return Usage.Refuse(PathOf(command), parsed.Errors.Select(error => error.Message).Distinct());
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
            parseResult.InvocationConfiguration.Output.WriteLine(Usage.Examples(examples));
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
