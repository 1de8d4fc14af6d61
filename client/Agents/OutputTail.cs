using System.Text;

namespace FreightMarket.Client.Agents;

/// <summary>The last few lines that a program has written to one stream.</summary>
internal sealed class OutputTail
{
    private const int CharactersKept = 1_500;
    private const int LinesShown = 8;

    private readonly StringBuilder _text = new();
    private readonly Lock _lock = new();

    public void Add(ReadOnlySpan<char> text)
    {
        lock (_lock)
        {
            _text.Append(text);
            _text.Remove(0, Math.Max(0, _text.Length - CharactersKept));
        }
    }

    /// <summary>Reads to the end, so that a program which writes much is never held up.</summary>
    public async Task Drain(StreamReader stream)
    {
        var buffer = new char[4096];
        while (await stream.ReadAsync(buffer) is > 0 and var count)
        {
            Add(buffer.AsSpan(0, count));
        }
    }

    /// <summary>The lines under a heading, to follow a message; empty if there are none.</summary>
    public string Show(string heading)
    {
        lock (_lock)
        {
            var lines = _text.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            return lines.Length == 0 ? "" : $"\n{heading}:\n  {string.Join("\n  ", lines.TakeLast(LinesShown))}";
        }
    }
}
