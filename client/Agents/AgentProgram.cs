using System.Text;
using System.Text.Json;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Client.Agents;

/// <summary>A program gave no bids. The message names it, and shows its last output.</summary>
internal sealed class AgentFailedException(string message) : Exception(message);

/// <summary>A user's program while it runs: one line of JSON in for each question, and one line out.</summary>
internal sealed class AgentProgram : IAsyncDisposable
{
    private const int LongestAnswer = 16 << 20;

    private readonly string _command;
    private readonly TimeSpan _timeout;
    private readonly ShellProcess _shell;
    private readonly OutputTail _output = new();
    private readonly OutputTail _errors = new();
    private readonly Task _readingErrors;
    private readonly char[] _buffer = new char[4096];

    // What has been read from the program, and not yet used.
    private ReadOnlyMemory<char> _unread;

    public AgentProgram(string command, TimeSpan timeout)
    {
        _command = command;
        _timeout = timeout;
        _shell = new ShellProcess(command);
        _readingErrors = _errors.Drain(_shell.Process.StandardError);
    }

    public async Task<AgentBids> Ask(AgentQuestion question, CancellationToken cancellation)
    {
        string what;
        try
        {
            if (await Exchange(question).WaitAsync(_timeout, cancellation) is { } line)
            {
                return AgentAnswerReader.Read(line, question);
            }

            what = await DescribeEnd();
        }
        catch (TimeoutException)
        {
            what =
                $"gave no answer within {_timeout.TotalSeconds} s; it must end each with a new line and flush it, "
                + "and --agent-timeout allows longer";
        }
        catch (FormatException nonsense)
        {
            what = $"answered nonsense: {nonsense.Message}";
        }

        // What it wrote about its trouble may still be on its way. And a Ctrl-C that ended it is no fault of its own.
        await Task.WhenAny(_readingErrors, Task.Delay(TimeSpan.FromSeconds(0.2), cancellation));
        cancellation.ThrowIfCancellationRequested();
        throw new AgentFailedException(
            $"on day {question.Day}, in round {question.Round}, the agent of {question.Company} ({_command}) {what}"
                + _output.Show("its last output")
                + _errors.Show("its last error output")
        );
    }

    public ValueTask DisposeAsync() => _shell.DisposeAsync();

    /// <summary>Null if the program's output has ended.</summary>
    private async Task<string?> Exchange(AgentQuestion question)
    {
        byte[] asked = [.. JsonSerializer.SerializeToUtf8Bytes(question, Json.Compact), (byte)'\n'];

        // A program that has ended cannot be written to, but its last words are still to be read.
        await _shell
            .Process.StandardInput.BaseStream.WriteAsync(asked)
            .AsTask()
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await ReadLine();
    }

    /// <summary>
    /// Unlike the reader's own, this shows a line that never ends, and does not let it fill the memory.
    /// </summary>
    private async Task<string?> ReadLine()
    {
        var line = new StringBuilder();
        while (line.Length <= LongestAnswer)
        {
            var end = _unread.Span.IndexOf('\n');
            if (end >= 0)
            {
                line.Append(_unread[..end]);
                _unread = _unread[(end + 1)..];
                return line.ToString();
            }

            line.Append(_unread);
            _unread = _buffer.AsMemory(0, await _shell.Process.StandardOutput.ReadAsync(_buffer));
            if (_unread.IsEmpty)
            {
                return null;
            }

            _output.Add(_unread.Span);
        }

        throw new FormatException($"expected a line of at most {LongestAnswer:N0} characters");
    }

    private async Task<string> DescribeEnd() =>
        await _shell.EndsSoon()
            ? $"ended with exit code {_shell.Process.ExitCode} before it answered"
            : "closed its output before it answered";
}
