using FreightMarket.Model.Network;

namespace FreightMarket.TestSupport.Network;

/// <summary>
/// The trial of reverse assignment: a model with wrong trips and costs, and the true traffic on half of its links.
/// </summary>
internal sealed record DisturbedNetwork(TravelSettings Travel, int[] Unseen, IReadOnlyList<LinkTraffic> Truth)
{
    public const double WrongB = 2;
    public const double WrongPower = 0.75;

    public static DisturbedNetwork Of(TravelSettings travel, IReadOnlyList<LinkTraffic> truth, int seed, bool withTimes)
    {
        var rng = new Rng(seed);
        var roads = travel.Roads!;
        int[] links = [.. Enumerable.Range(0, truth.Count)];
        rng.Shuffle(links.AsSpan());
        LinkObservation[] seen =
        [
            .. links[..(links.Length / 2)]
                .Select(link => new LinkObservation(link, truth[link].Flow, withTimes ? truth[link].Minutes : null)),
        ];
        var trips = roads.TripsOf(0).Scaled([.. roads.TripsOf(0).Trips.Select(_ => rng.Uniform(0.7, 1.3))]);
        var wrong = roads.With(new Calibration(WrongB, WrongPower, 0)) with
        {
            Demands = [new RoadDemand(null, 1, trips, seen)],
        };
        return new DisturbedNetwork(travel with { Roads = wrong }, links[seen.Length..], truth);
    }

    /// <summary>The RMSE of the flows on the links that were not observed.</summary>
    public double UnseenError(Traffic traffic) =>
        Math.Sqrt(Unseen.Average(link => Math.Pow(traffic.Links[link].Flow - Truth[link].Flow, 2)));
}
