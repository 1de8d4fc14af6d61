using System.Net;
using System.Net.Sockets;

namespace FreightMarket.TestSupport;

/// <summary>Ports for servers that tests start, and what those servers show.</summary>
internal static class Loopback
{
    public static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private static int _blocksTaken = Environment.ProcessId * 17;

    /// <summary>
    /// The first of 100 free ports. They lie below those that the system hands to outgoing connections.
    /// </summary>
    public static int FreePorts()
    {
        while (true)
        {
            var first = 16_000 + (100 * (Interlocked.Increment(ref _blocksTaken) % 130));
            if (Enumerable.Range(first, 100).All(IsFree))
            {
                return first;
            }
        }
    }

    /// <summary>The lines of /metrics that hold a value.</summary>
    public static async Task<string[]> Series(int port) =>
        [
            .. (await Http.GetStringAsync($"http://127.0.0.1:{port}/metrics"))
                .Split('\n')
                .Where(line => line is not ("" or ['#', ..])),
        ];

    /// <summary>The sum over the series that start with the text, such as a name with its first label.</summary>
    public static async Task<double> Metric(int port, string start) =>
        (await Series(port))
            .Where(line => line.StartsWith(start))
            .Sum(line => double.Parse(line[(line.LastIndexOf(' ') + 1)..]));

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
