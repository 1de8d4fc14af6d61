using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using FreightMarket.GrainInterfaces;
using FreightMarket.Input;
using FreightMarket.Input.Reading;

namespace FreightMarket.Silo.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>A command whose help ends with examples.</summary>
internal class ExplainedCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>How long it may take to stop after a signal.</summary>
    public TimeSpan Grace { get; protected init; } = TimeSpan.FromSeconds(1.3);
}

/// <summary>
/// Runs a command line: one message and one exit code for each way that it can go wrong, and never a stack trace.
/// </summary>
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

        using var interrupt = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        var work = Task.Run(() => parsed.InvokeAsync(invocation, interrupt.Token));
        try
        {
            await Task.WhenAny(work, Task.Delay(Timeout.Infinite, interrupt.Token));
            return await work.WaitAsync(((ExplainedCommand)parsed.CommandResult.Command).Grace);
        }
        catch (Exception) when (interrupt.IsCancellationRequested)
        {
            Terminal.Note("interrupted");
            return ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            return Report(failure);
        }

        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            signal.Cancel = !interrupt.IsCancellationRequested;
            _ = interrupt.CancelAsync();
        }
    }

    /// <summary>Adds the check that a number lies in a range.</summary>
    public static Option<T> Between<T>(this Option<T> option, double least, double most)
    {
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && !(double.TryParse(token.Value, out var number) && number >= least && number <= most)
            )
            {
                result.AddError(
                    $"{option.Name}: expected a number from {least:G10} to {most:G10}, found {Words.Quote(token.Value)}"
                );
            }
        });
        return option;
    }

    private static int ReportUsage(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        if (args.Length == 0)
        {
            command.Parse("--help").Invoke(new InvocationConfiguration { Output = Console.Error });
            return ExitCode.BadInput;
        }

        string[] known =
        [
            .. command.Subcommands.Select(sub => sub.Name),
            .. command.Options.Select(option => option.Name),
        ];
        var unknown = parsed
            .UnmatchedTokens.Take(1)
            .Select(token => $"unknown argument {Words.Quote(token)}; {Spelling.Suggest(token, known)}");
        foreach (var message in unknown.Any() ? unknown : parsed.Errors.Select(error => error.Message).Distinct())
        {
            Terminal.Error(message);
        }

        Terminal.Note($"See '{PathOf(command)} --help'.");
        return ExitCode.BadInput;
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    private static int Report(Exception failure)
    {
        if (failure is InputException input)
        {
            input.Faults.ToList().ForEach(fault => Terminal.Error(fault.ToString()));
            return ExitCode.BadInput;
        }

        var isExpected = failure is RunFailedException or IOException or UnauthorizedAccessException;
        var internalError =
            $"internal error ({failure.GetType().Name}): {failure.Message} Set FREIGHTMARKET_DEBUG=1 to see where.";
        foreach (
            var line in (
                TerminalLog.IsDebugging ? failure.ToString()
                : isExpected ? failure.Message
                : internalError
            ).Split('\n')
        )
        {
            Terminal.Error(line);
        }

        return failure is RunFailedException { IsRefusal: true } ? ExitCode.BadInput : ExitCode.Failed;
    }

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            var examples = ((ExplainedCommand)parseResult.CommandResult.Command).Examples;
            parseResult.InvocationConfiguration.Output.WriteLine(
                $"Examples:\n{string.Join('\n', examples.Select(example => "  " + example))}"
            );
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
