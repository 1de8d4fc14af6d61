using FreightMarket.GrainInterfaces;
using FreightMarket.Silo.Shell;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.MembershipService;

namespace FreightMarket.Silo.Cluster;

/// <summary>
/// Orleans' membership table, with two more rules. Its times are stored by the database's clock and shown to Orleans by
/// ours. And silos of two builds never stay members together.
/// </summary>
internal sealed partial class GuardedMembership(
    AdoNetClusteringTable table,
    DatabaseClock clock,
    ILocalSiloDetails self,
    Expulsion expulsion,
    ILogger<GuardedMembership> log
) : IMembershipTable
{
    private readonly ILogger _log = log;
    private readonly SiloName _name = SiloName.Parse(self.Name);

    public Task InitializeMembershipTable(bool tryInitTableVersion) =>
        table.InitializeMembershipTableAsync(tryInitTableVersion);

    public Task DeleteMembershipTableEntries(string clusterId) => table.DeleteMembershipTableEntriesAsync(clusterId);

    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) =>
        table.CleanupDefunctSiloEntriesAsync(beforeDate + clock.Lead);

    public async Task<MembershipTableData> ReadRow(SiloAddress key) => ByOurClock(await table.ReadRowAsync(key));

    /// <summary>
    /// Orleans reads all before each change, and the change fails if another came between. So of two builds that start
    /// together, the second to become active has seen the first here.
    /// </summary>
    public async Task<MembershipTableData> ReadAll()
    {
        await clock.Compare();
        var members = ByOurClock(await table.ReadAllAsync());
        if (members.Members.FirstOrDefault(member => IsStranger(member.Item1)) is { } stranger)
        {
            await Part(stranger.Item1, stranger.Item2, members);
        }

        return members;
    }

    public async Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion)
    {
        try
        {
            return !expulsion.Reason.IsCompleted
                && await table.InsertRowAsync(Shifted(entry, clock.Lead), tableVersion);
        }
        catch (Exception failure) when (Outage.IsDiskFull(failure))
        {
            // Orleans would try for five minutes.
            expulsion.Order($"cannot join the cluster: {Outage.Reason(failure)}", ExitCode.Failed);
            return false;
        }
    }

    public async Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        !expulsion.Reason.IsCompleted && await table.UpdateRowAsync(Shifted(entry, clock.Lead), etag, tableVersion);

    public async Task UpdateIAmAlive(MembershipEntry entry)
    {
        try
        {
            await table.UpdateIAmAliveAsync(Shifted(entry, clock.Lead));
        }
        catch (Exception failure) when (Outage.Is(failure) || Outage.IsDiskFull(failure))
        {
            // Told of the failure, Orleans would back off for up to a minute, and the silo would seem gone that long.
            LogMissedHeartbeat(Outage.Reason(failure));
        }
    }

    private static MembershipEntry Shifted(MembershipEntry entry, TimeSpan by) =>
        new()
        {
            SiloAddress = entry.SiloAddress,
            SiloName = entry.SiloName,
            HostName = entry.HostName,
            ProxyPort = entry.ProxyPort,
            Status = entry.Status,
            StartTime = entry.StartTime == default ? default : entry.StartTime + by,
            IAmAliveTime = entry.IAmAliveTime + by,
            SuspectTimes = entry.SuspectTimes?.ConvertAll(vote => Tuple.Create(vote.Item1, vote.Item2 + by)),
        };

    private MembershipTableData ByOurClock(MembershipTableData stored) =>
        new(
            [.. stored.Members.Select(member => Tuple.Create(Shifted(member.Item1, -clock.Lead), member.Item2))],
            stored.Version
        );

    /// <summary>
    /// A live member that we cannot work with. A row with our own address is the silo that we replace.
    /// </summary>
    private bool IsStranger(MembershipEntry member) =>
        member.Status == SiloStatus.Active
        && DateTime.UtcNow - member.IAmAliveTime < ClusterTimeouts.PresumedDeadAfter
        && !member.SiloAddress.Endpoint.Equals(self.SiloAddress.Endpoint)
        && SiloName.Parse(member.SiloName) != _name;

    /// <summary>
    /// We leave, unless we are a member and started first. The stranger then got in without looking, as release 1.0.0
    /// can, and is declared dead.
    /// </summary>
    private async Task Part(MembershipEntry stranger, string etag, MembershipTableData members)
    {
        var mismatch = _name.Mismatch(SiloName.Parse(stranger.SiloName))!;
        var own = members.TryGet(self.SiloAddress);
        if (own?.Item1 is { Status: SiloStatus.Active } member && member.StartTime < stranger.StartTime)
        {
            LogStranger(stranger.SiloName, self.Name);
            await DeclareDead(stranger, etag, members.Version);
            return;
        }

        // The others need then not vote on us.
        if (own is not null)
        {
            await DeclareDead(own.Item1, own.Item2, members.Version);
        }

        expulsion.Order(mismatch, ExitCode.Failed);
    }

    private Task<bool> DeclareDead(MembershipEntry member, string etag, TableVersion version)
    {
        var dead = Shifted(member, clock.Lead);
        dead.Status = SiloStatus.Dead;
        return table.UpdateRowAsync(dead, etag, version.Next());
    }

    [LoggerMessage(LogLevel.Warning, "Cannot write to PostgreSQL: {Reason}")]
    private partial void LogMissedHeartbeat(string reason);

    [LoggerMessage(LogLevel.Error, "Silo '{Stranger}' cannot work with this one, '{Name}', and is declared dead")]
    private partial void LogStranger(string stranger, string name);
}
