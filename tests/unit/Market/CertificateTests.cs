using FreightMarket.Checking.Market;
using FreightMarket.Model.Market;
using FreightMarket.Model.Travel;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>
/// The certificate takes short cuts. Here every deviation of the contract is built whole, and priced by the solvers'
/// tours.
/// </summary>
public sealed class CertificateTests
{
    [Fact]
    public void It_finds_the_largest_gain_that_listing_every_deviation_finds()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 9);
            var territory = new Territory(new MarketLayout(scenario, Geography.Of(scenario)));
            var tours = RandomTours(territory, new Rng(seed));
            CompanyResult[] rows =
            [
                .. scenario.Market.Companies.Select(
                    (company, index) =>
                        new CompanyResult
                        {
                            Id = company.Id,
                            Profit = 0,
                            Tours = [.. tours[index].Select(Describe)],
                        }
                ),
            ];

            var certificate = new Certificate(new MarketIndex(scenario.Market, Geography.Of(scenario)), rows);

            Assert.Equal(new Deviations(territory, tours).Gains().Append(0).Max(), certificate.LargestGain, 1e-6);

            MarketTour Describe(Tour tour) =>
                new()
                {
                    Minutes = tour.Total.Minutes,
                    Stops =
                    [
                        .. tour.Stops.Zip(tour.Amounts(), (node, amounts) =>
                            new MarketStop($"n{node}", amounts.Pickup, amounts.Delivery)
                        ),
                    ],
                };
        }
    }

    private static Tour[][] RandomTours(Territory territory, Rng rng)
    {
        var tours = Array.ConvertAll(territory.Depots, depot =>
            Enumerable.Repeat(new Tour(territory, depot, []), depot.Vehicles).ToArray()
        );
        for (var node = 0; node < territory.NodeCount; node++)
        {
            if (
                territory.Knowers[node].Length > 0
                && rng.Chance(0.75)
                && tours[rng.Pick(territory.Knowers[node])] is var own
                && rng.Next(own.Length) is var vehicle
            )
            {
                own[vehicle] = own[vehicle].With(node, rng.Next(own[vehicle].Legs)) is { SpareMinutes: >= 0 } longer
                    ? longer
                    : own[vehicle];
            }
        }

        return tours;
    }

    private sealed class Deviations(Territory territory, Tour[][] tours)
    {
        private readonly double[] _quantities = Array.ConvertAll(tours, own => own.Sum(tour => tour.Total.Supply));

        public IEnumerable<double> Gains() =>
            territory.Depots.SelectMany(depot =>
                Moves(depot).Select(plan => Change(depot.Index, plan, 0).Gain).Concat(Transfers(depot))
            );

        private static Tour[] With(Tour[] plan, int vehicle, Tour tour) =>
            [.. plan[..vehicle], tour, .. plan[(vehicle + 1)..]];

        private static IEnumerable<Tour> Insertions(Tour tour, int node) =>
            Enumerable.Range(0, tour.Legs).Select(leg => tour.With(node, leg));

        private static IEnumerable<Tour[]> Insertions(Tour[] plan, int node) =>
            plan.SelectMany((tour, vehicle) => Insertions(tour, node).Select(longer => With(plan, vehicle, longer)));

        private IEnumerable<Tour[]> Moves(Depot depot)
        {
            var plan = tours[depot.Index];
            var free = depot.Known.Except(tours.SelectMany(own => own).SelectMany(tour => tour.Stops)).ToList();
            return
            [
                plan,
                .. free.SelectMany(node => Insertions(plan, node)),
                .. plan.SelectMany(
                    (tour, vehicle) =>
                        (IEnumerable<Tour[]>)
                            [
                                With(plan, vehicle, tour.Visiting([])),
                                .. from first in free
                                from one in Insertions(tour, first)
                                from second in free.Except([first])
                                from two in Insertions(one, second)
                                select With(plan, vehicle, two),
                                .. tour.Stops.SelectMany(
                                    (node, stop) =>
                                        (IEnumerable<Tour[]>)
                                            [
                                                With(plan, vehicle, tour.Without(stop)),
                                                .. free.Select(other =>
                                                    With(plan, vehicle, tour.Without(stop).With(other, stop))
                                                ),
                                                .. Insertions(With(plan, vehicle, tour.Without(stop)), node),
                                            ]
                                ),
                            ]
                ),
            ];
        }

        private IEnumerable<double> Transfers(Depot holder) =>
            from tour in tours[holder.Index].Index()
            from stop in tour.Item.Stops.Index()
            let drop = Change(holder.Index, With(tours[holder.Index], tour.Index, tour.Item.Without(stop.Index)), 0)
            from rival in territory.Knowers[stop.Item].Except([holder.Index])
            from plan in Insertions(tours[rival], stop.Item)
            select drop.Gain + Change(rival, plan, drop.Shift).Gain;

        private (double Gain, double Shift) Change(int company, Tour[] plan, double othersShift)
        {
            var demand = new ResidualDemand(territory.Terms, _quantities.Sum() - _quantities[company] + othersShift);
            var quantity = demand.Quantity(plan.Sum(tour => tour.Total.Supply));
            var cost = plan.Sum(tour => tour.Total.Cost) - tours[company].Sum(tour => tour.Total.Cost);
            var gain = demand.RevenueAt(quantity) - demand.RevenueAt(_quantities[company]) - cost;
            return (
                plan.All(tour => tour.SpareMinutes >= 0) ? gain : double.NegativeInfinity,
                quantity - _quantities[company]
            );
        }
    }
}
