using System.Runtime.InteropServices;
using FreightMarket.Engine;
using FreightMarket.Input;

namespace FreightMarket.Silo.Shell;

/// <summary>
/// Runs the main work of a process. Ctrl-C and SIGTERM cancel it, and each way that it can fail gives one message and
/// one exit code, never a stack trace.
/// </summary>
internal static class Foreground
{
    /// <summary>After a signal, the work has <paramref name="timeToStop"/> to end by itself.</summary>
    public static async Task<int> Run(Func<CancellationToken, Task<int>> work, TimeSpan timeToStop)
    {
        using var interrupt = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var working = Task.Run(() => work(interrupt.Token));
        try
        {
            await Task.WhenAny(working, Task.Delay(Timeout.Infinite, interrupt.Token));
            return await working.WaitAsync(timeToStop);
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

    private static int Report(Exception failure)
    {
        if (failure is InputException input)
        {
            foreach (var fault in input.Faults)
            {
                Terminal.Error(fault.ToString());
            }

            return ExitCode.BadInput;
        }

        foreach (var line in Describe(failure).Split('\n'))
        {
            Terminal.Error(line);
        }

        return failure is RunFailedException { IsRefusal: true } ? ExitCode.BadInput : ExitCode.Failed;
    }

    private static string Describe(Exception failure)
    {
        if (TerminalLog.IsDebugging)
        {
            return failure.ToString();
        }

        return failure is RunFailedException or IOException or UnauthorizedAccessException
            ? failure.Message
            : $"internal error ({failure.GetType().Name}): {failure.Message} Set FREIGHTMARKET_DEBUG=1 to see where.";
    }
}
