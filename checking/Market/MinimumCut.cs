using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>
/// The most that a tour can deliver is a maximum flow from its productions to its attractions, and so equals a minimum
/// cut. This is the cheapest cut of the stops on one side of a leg, with that leg on the producers' side of it or on
/// the consumers'. The solvers reach the same number another way, by following the load.
/// </summary>
internal readonly record struct MinimumCut(double WithProducers, double WithConsumers)
{
    /// <summary>The cut of the stops so far, and then this one.</summary>
    public MinimumCut Then(MarketNode stop, double capacity)
    {
        var producers = Math.Min(WithProducers, WithConsumers) + stop.Attraction;
        var consumers = Math.Min(WithProducers + capacity, WithConsumers);
        return new MinimumCut(
            Math.Min(producers, consumers),
            Math.Min(producers + capacity, consumers) + stop.Production
        );
    }

    /// <summary>The cut of this stop, and then the remaining ones.</summary>
    public MinimumCut After(MarketNode stop, double capacity)
    {
        var producers = WithProducers;
        var consumers = WithConsumers + stop.Production;
        var arriving = new MinimumCut(
            Math.Min(producers, consumers + capacity) + stop.Attraction,
            Math.Min(producers, consumers)
        );
        return new MinimumCut(
            Math.Min(arriving.WithProducers, arriving.WithConsumers + capacity),
            Math.Min(arriving.WithProducers, arriving.WithConsumers)
        );
    }

    /// <summary>The most that these stops and the remaining ones deliver together.</summary>
    public double Join(MinimumCut remaining) =>
        Math.Min(WithProducers + remaining.WithProducers, WithConsumers + remaining.WithConsumers);
}
