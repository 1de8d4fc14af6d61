using System.Data.Common;
using System.Net.Sockets;

namespace FreightMarket.GrainInterfaces;

/// <summary>
/// Tells an outage, which is waited out, from a refusal, which fails the work. Calls and storage share this rule.
/// </summary>
internal static class Outage
{
    private const string DiskFull = "53100";

    /// <summary>
    /// The SQLSTATEs, or their classes, of a server that may well take the same statement later: a lost connection
    /// (which is also how a pooler reports a lost server), a rollback, a lack of resources, a lock, and a shutdown.
    /// </summary>
    private static readonly string[] PassingStates = ["08", "40", "53", "55P03", "57"];

    public static bool Is(Exception failure) =>
        failure switch
        {
            DbException { SqlState: { } state } => state != DiskFull && PassingStates.Any(state.StartsWith),

            // The server sent no error. Npgsql marks only some of the ways in which a connection breaks as transient.
            DbException => failure.GetType().Name == "NpgsqlException",
            _ => failure is OrleansException or TimeoutException or OperationCanceledException or SocketException,
        };

    /// <summary>A full disk is not an outage, because it stays full until someone is told and frees space.</summary>
    public static bool IsDiskFull(Exception failure) => failure is DbException { SqlState: DiskFull };

    /// <summary>What went wrong with the database, in words for the user.</summary>
    public static string Reason(Exception failure)
    {
        // With several hosts, a host that is down must not hide what another one has said.
        if (failure.InnerException is AggregateException { InnerExceptions: [_, _, ..] ofHosts })
        {
            return string.Join("; ", ofHosts.Select(Reason).Distinct());
        }

        var message = failure.GetBaseException().Message.Split('\n')[0].TrimEnd();
        return IsDiskFull(failure) ? $"the database's disk is full ({message})" : message;
    }
}
