using Microsoft.Extensions.Hosting;

namespace FreightMarket.Silo;

/// <summary>Keeps the host from handling signals, since its owner does that and stops the host itself.</summary>
internal sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
