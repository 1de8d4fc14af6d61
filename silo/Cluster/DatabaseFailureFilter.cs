using System.Data.Common;
using FreightMarket.GrainInterfaces;

namespace FreightMarket.Silo.Cluster;

/// <summary>
/// Orleans' reminder service lets the database's exceptions through, and those lose their kind on the way to another
/// silo. This gives the caller one that travels, and that still tells an outage from a refusal.
/// </summary>
internal sealed class DatabaseFailureFilter : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (DbException failure)
        {
            var reason = Outage.Reason(failure);
            throw Outage.Is(failure) ? new OrleansException(reason) : new IOException(reason);
        }
    }
}
