using System.Diagnostics;
using System.Text;

namespace FreightMarket.TestSupport;

/// <summary>A process of our own, which is killed if it is still there when this is disposed.</summary>
internal sealed class Running : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _errors = new();

    public Running(
        string program,
        IEnumerable<string> arguments,
        string? folder = null,
        IReadOnlyDictionary<string, string>? environment = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };

        // A developer's own cluster must never get the tests' runs.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("FREIGHTMARKET_")).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        var clock = Stopwatch.StartNew();
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) =>
            Locked(() => _errors.Append(line.Data is null ? "" : line.Data + "\n"));
        _process.BeginErrorReadLine();
        Id = _process.Id;
        Ended = Watch(clock);
    }

    public int Id { get; }

    public Task<Outcome> Ended { get; }

    /// <summary>Its standard error so far.</summary>
    public string Errors => Locked(_errors.ToString);

    /// <summary>Waits until other processes, by their ids on Linux, are gone or wait only to be reaped.</summary>
    public static Task UntilEnded(string[] ids)
    {
        static bool HasEnded(string id)
        {
            try
            {
                return File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
            }
            catch (IOException)
            {
                return true;
            }
        }

        return Eventually.True(() => ids.All(HasEnded), $"the processes {string.Join(", ", ids)} have ended");
    }

    public async Task WaitFor(string text)
    {
        await Eventually.True(() => Errors.Contains(text) || Ended.IsCompleted, $"'{text}' is printed");
        if (!Errors.Contains(text))
        {
            throw new InvalidOperationException($"ended without printing '{text}':\n{Errors}");
        }
    }

    /// <summary>Sends a signal such as INT or TERM.</summary>
    public async Task Signal(string name)
    {
        Skip.Unless(!OperatingSystem.IsWindows(), "needs POSIX signals");
        using var kill = new Running("sh", ["-c", $"kill -{name} {Id}"]);
        (await kill.Ended).Succeeded();
    }

    public Task<Outcome> Kill()
    {
        _process.Kill(entireProcessTree: true);
        return Ended;
    }

    public void Dispose()
    {
        if (!Ended.IsCompleted)
        {
            Kill().Wait();
        }

        _process.Dispose();
    }

    private async Task<Outcome> Watch(Stopwatch clock)
    {
        var output = _process.StandardOutput.ReadToEndAsync();
        var exit = _process.WaitForExitAsync();
        var cpu = 0.0;
        var peak = 0L;
        while (await Task.WhenAny(exit, Task.Delay(20)).ConfigureAwait(false) != exit)
        {
            try
            {
                _process.Refresh();
                cpu = _process.TotalProcessorTime.TotalSeconds;
                peak = Math.Max(peak, _process.PeakWorkingSet64);
            }
            catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two looks.
            }
        }

        return new Outcome(
            _process.ExitCode,
            await output.ConfigureAwait(false),
            Errors,
            clock.Elapsed.TotalSeconds,
            cpu,
            peak / 1048576.0
        );
    }

    private T Locked<T>(Func<T> use)
    {
        lock (_errors)
        {
            return use();
        }
    }
}
