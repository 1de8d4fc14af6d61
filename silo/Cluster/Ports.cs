using System.Net;
using System.Net.Sockets;
using FreightMarket.Input;

namespace FreightMarket.Silo.Cluster;

/// <summary>Checks ports before a host listens on them.</summary>
internal static class Ports
{
    /// <summary>
    /// Refuses a port that cannot be listened on. Left to the host, a port in use would end in a stack trace, after the
    /// silo had already joined.
    /// </summary>
    public static void RequireFree(IPEndPoint endpoint, string flag)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endpoint);
            socket.Listen();
        }
        catch (SocketException failure)
        {
            throw new InputException(
                new Origin(flag),
                failure.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? $"port {endpoint.Port} is already in use on {endpoint.Address}; choose another"
                    : $"cannot listen on {endpoint}: {failure.Message}"
            );
        }
    }
}
