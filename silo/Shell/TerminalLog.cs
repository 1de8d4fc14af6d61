using System.Collections.Concurrent;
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

    /// <summary>
    /// What Orleans logs of each call that a draining silo can no longer deliver, and of the time that this takes. The
    /// callers repeat those calls, so nothing is lost. Each entry is a source, and a part of its message.
    /// </summary>
    private static readonly (string Source, string Part)[] UsualInDraining =
    [
        ("Polly", "Orleans.Placement"),
        ("Messaging", ""),
        ("CallbackData", ""),
        ("Grain", "selecting a migration destination"),
        ("SiloLifecycleSubject", "stopped in stage"),
    ];

    private readonly ConcurrentDictionary<(string Source, int Event), bool> _seenInJoining = [];
    private readonly LogLevel _least = Least(level);

    /// <summary>
    /// While this is set, an event that repeats counts only as information. A joining silo probes killed silos again
    /// and again until they are voted dead. The first failure is kept, since it may also show a blocked port.
    /// </summary>
    public bool IsJoining { get; set; }

    /// <summary>Once this is set, the events that come with every draining count only as information.</summary>
    public bool IsDraining { get; set; }

    /// <summary>The lowest level to log: the given one, but at least warnings when debugging.</summary>
    public static LogLevel Least(LogLevel level) => IsDebugging && level > LogLevel.Warning ? LogLevel.Warning : level;

    public ILogger CreateLogger(string categoryName) =>
        new Logger(categoryName[(categoryName.LastIndexOf('.') + 1)..], this);

    public void Dispose() { }

    private bool IsUsual(string source, EventId kind, string message) =>
        IsDraining
            ? UsualInDraining.Any(usual => usual.Source == source && message.Contains(usual.Part))
            : IsJoining && !_seenInJoining.TryAdd((source, kind.Id), true);

    private sealed class Logger(string source, TerminalLog log) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= log._least;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            var message = formatter(state, exception);
            if (logLevel > LogLevel.Information && log.IsUsual(source, eventId, message))
            {
                logLevel = LogLevel.Information;
            }

            if (!IsEnabled(logLevel) || FalseAlarms.Any(message.Contains))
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
