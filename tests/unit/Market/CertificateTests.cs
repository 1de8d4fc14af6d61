using FreightMarket.Checking.Market;
using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;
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
            AssertSameGains(OddMarkets.Of(seed, nodes: 9));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_does_so_for_merged_firms_with_unequal_costs(bool hasSlope)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            AssertSameGains(OddMarkets.Unequal(seed, nodes: 9, hasSlope));
        }
    }

    private static void AssertSameGains(Scenario scenario)
    {
        var layout = new MarketLayout(scenario, Geography.Of(scenario));
        var territory = new Territory(layout);
        var tours = RandomTours(territory, new Rng(scenario.Seed));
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

        var certificate = new Certificate(new MarketIndex(scenario.Market, layout.Geography), rows);

        var plans = Array.ConvertAll(layout.Firms, firm => firm.SelectMany(company => tours[company]).ToArray());
        var deviations = new Deviations(layout, plans);
        for (var firm = 0; firm < plans.Length; firm++)
        {
            Assert.Equal(deviations.MoveGains(firm).Append(0).Max(), certificate.Moves[firm].Gain, 1e-6);
            Assert.Equal(deviations.TransferGains(firm).Append(0).Max(), certificate.Transfers[firm].Gain, 1e-6);
        }
    }

    private static MarketTour Describe(Tour tour) =>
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

    private static Tour[][] RandomTours(Territory territory, Rng rng)
    {
        var tours = Array.ConvertAll(territory.Depots, depot =>
            Enumerable.Repeat(new Tour(territory, depot, []), depot.Vehicles).ToArray()
        );
        for (var node = 0; node < territory.NodeCount; node++)
        {
            if (
                territory.CompaniesThatKnow[node].Length > 0
                && rng.Chance(0.75)
                && tours[rng.Pick(territory.CompaniesThatKnow[node])] is var own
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

    /// <summary>
    /// A plan is a firm's tours, one for each of its vehicles. Every tour starts out as full as can be.
    /// </summary>
    private sealed class Deviations(MarketLayout layout, Tour[][] plans)
    {
        private readonly double[] _quantities = Array.ConvertAll(plans, plan => plan.Sum(tour => tour.Total.Supply));

        public IEnumerable<double> MoveGains(int firm)
        {
            var others = _quantities.Sum() - _quantities[firm];
            var before = Account(plans[firm]).Profit(_quantities[firm], others);
            var accounts = Moves(firm).Where(IsInTime).Select(Account);
            return accounts.Select(account => account.Profit(account.BestQuantity(others), others) - before);
        }

        public IEnumerable<double> TransferGains(int rival) =>
            from holder in Enumerable.Range(0, plans.Length)
            from tour in plans[holder].Index()
            from stop in tour.Item.Stops.Index()
            where holder != rival && layout.KnownToFirm[rival].Contains(stop.Item)
            let dropped = With(plans[holder], tour.Index, tour.Item.Without(stop.Index))
            from inserted in Insertions(plans[rival], stop.Item)
            where IsInTime(dropped) && IsInTime(inserted)
            select TransferGain(holder, dropped, rival, inserted);

        private static bool IsInTime(Tour[] plan) => plan.All(tour => tour.SpareMinutes >= 0);

        private static Tour[] With(Tour[] plan, int vehicle, Tour tour) =>
            [.. plan[..vehicle], tour, .. plan[(vehicle + 1)..]];

        private static IEnumerable<Tour> Insertions(Tour tour, int node) =>
            Enumerable.Range(0, tour.Legs).Select(leg => tour.With(node, leg));

        private static IEnumerable<Tour[]> Insertions(Tour[] plan, int node) =>
            plan.SelectMany((tour, vehicle) => Insertions(tour, node).Select(longer => With(plan, vehicle, longer)));

        private List<Tour[]> Moves(int firm)
        {
            var plan = plans[firm];
            var served = plans.SelectMany(tours => tours).SelectMany(tour => tour.Stops);
            int[] free = [.. layout.KnownToFirm[firm].Except(served)];
            List<Tour[]> moves = [plan, .. free.SelectMany(node => Insertions(plan, node))];
            foreach (var (vehicle, tour) in plan.Index())
            {
                var withPairs =
                    from first in free
                    from one in Insertions(tour, first)
                    from second in free.Except([first])
                    from two in Insertions(one, second)
                    select With(plan, vehicle, two);
                moves.AddRange([With(plan, vehicle, tour.Visiting([])), .. withPairs]);
                foreach (var (stop, node) in tour.Stops.Index())
                {
                    var without = With(plan, vehicle, tour.Without(stop));
                    moves.AddRange([without, .. Insertions(without, node)]);
                    moves.AddRange(free.Select(other => With(plan, vehicle, tour.Without(stop).With(other, stop))));
                }
            }

            return moves;
        }

        /// <summary>The lesser of the changes in the two sides' profits together, and in the potential.</summary>
        private double TransferGain(int holder, Tour[] dropped, int rival, Tour[] inserted)
        {
            Tour[][] after = [.. plans];
            after[holder] = dropped;
            after[rival] = inserted;
            double[] quantities = [.. _quantities];
            quantities[holder] = Account(dropped).BestQuantity(quantities.Sum() - quantities[holder]);
            quantities[rival] = Account(inserted).BestQuantity(quantities.Sum() - quantities[rival]);
            double Change(int firm) => Profit(after, quantities, firm) - Profit(plans, _quantities, firm);
            return Math.Min(
                Change(holder) + Change(rival),
                Potential(after, quantities) - Potential(plans, _quantities)
            );
        }

        /// <summary>
        /// The Cournot game's potential: as total profit, but each pair of firms lowers the price once.
        /// </summary>
        private double Potential(Tour[][] tours, double[] quantities) =>
            tours.Select((plan, firm) => Account(plan).Profit(quantities[firm], quantities[..firm].Sum())).Sum();

        private double Profit(Tour[][] tours, double[] quantities, int firm) =>
            Account(tours[firm]).Profit(quantities[firm], quantities.Sum() - quantities[firm]);

        private FirmAccount Account(Tour[] plan) =>
            new(
                layout.Market,
                plan.Select(tour => new TourTerms(tour.Total.Supply, tour.Depot.CostPerUnit, tour.Total.Cost))
            );
    }
}
