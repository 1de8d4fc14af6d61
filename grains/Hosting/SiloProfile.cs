namespace FreightMarket.Grains.Hosting;

/// <summary>How this silo runs.</summary>
/// <param name="Version">The build, which is part of every run's key.</param>
/// <param name="Threads">The size of the solver pool.</param>
/// <param name="IsClustered">
/// Whether the silo outlives its clients, and so needs reminders and must wait out any outage.
/// </param>
internal sealed record SiloProfile(string Version, int Threads, bool IsClustered)
{
    /// <summary>The time between a coordinator's checkpoints, which bounds the work lost in an outage.</summary>
    public TimeSpan CheckpointPeriod { get; init; } = TimeSpan.FromSeconds(4);

    /// <summary>When the command that hosts the silo started. On a cluster, no job counts as interrupted.</summary>
    public DateTimeOffset CommandStarted { get; } = IsClustered ? DateTimeOffset.MinValue : DateTimeOffset.UtcNow;
}
