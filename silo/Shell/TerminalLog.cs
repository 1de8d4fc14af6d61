using Microsoft.Extensions.Logging;

namespace FreightMarket.Silo.Shell;

/// <summary>
/// The host's log, a line an event on standard error. FREIGHTMARKET_DEBUG=1 adds warnings and stack traces to any
/// command.
/// </summary>
internal sealed class TerminalLog(LogLevel level) : ILoggerProvider
{
    public static readonly bool IsDebugging = Environment.GetEnvironmentVariable("FREIGHTMARKET_DEBUG") is "1";

    // Orleans warns at every start of settings that are ours on purpose, and of a watchdog that has not run yet.
    private static readonly string[] FalseAlarms = ["ServerGC", "MinimumReminderPeriod", "Participant check thread"];

    /// <summary>The lowest level to log: the given one, but at least warnings when debugging.</summary>
    public static LogLevel Least(LogLevel level) => IsDebugging && level > LogLevel.Warning ? LogLevel.Warning : level;

    public ILogger CreateLogger(string categoryName) =>
        new Logger(categoryName[(categoryName.LastIndexOf('.') + 1)..], Least(level));

    public void Dispose() { }

    private sealed class Logger(string source, LogLevel least) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            var message = formatter(state, exception);
            if (FalseAlarms.Any(message.Contains))
            {
                return;
            }

            var text = Terminal.Masked(
                $"{DateTime.UtcNow:HH:mm:ss} {Json.Name(logLevel)} {source}: {message}{Cause(exception)}"
            );
            foreach (var line in IsDebugging ? text.Split('\n') : [text.Split('\n')[0]])
            {
                Terminal.Note(line);
            }
        }

        private static string Cause(Exception? exception)
        {
            if (exception is null)
            {
                return "";
            }

            return IsDebugging ? $"\n{exception}" : $" ({exception.GetBaseException().Message})";
        }
    }
}
