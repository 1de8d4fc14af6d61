using FreightMarket.Checking.Market;
using FreightMarket.Engine;
using FreightMarket.Engine.Market;
using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Market;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>Follows the tours from round to round, and works out afresh what each deal did to its two sides.</summary>
public sealed class DealTests
{
    private const int Seeds = 60;
    private const double Rounding = 1e-6;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task No_side_loses_by_a_deal_the_payments_sum_to_0_and_the_rounds_end_in_an_equilibrium(bool hasSlope)
    {
        LongTests.Require();
        var deals = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var scenario = OddMarkets.Unequal(seed, nodes: 8 + (seed % 12), hasSlope);
            var layout = DayResults.LayoutOf(scenario, network: null);
            var auditor = new Auditor(layout, seed);

            var market = await Drive(layout, auditor);

            Checked.Result(scenario, new RunResult { Market = market });
            Assert.True(market is { Equilibrium: true, RoundLimitReached: false }, $"seed {seed}");
            Assert.Equal(0, market.Companies.Sum(company => company.Payments.Value), Rounding);
            auditor.AssertEqualCostsUseEqualShares(market);
            deals += market.Rounds.SelectMany(round => round.Bids).Count(bid => bid is { Won: true, Holder: not null });
        }

        Assert.InRange(deals, Seeds / 4, int.MaxValue);
    }

    /// <summary>Steps through the rounds as a caller of the engine would, and shows each to the auditor.</summary>
    private static async Task<MarketResult> Drive(MarketLayout layout, Auditor auditor)
    {
        using var pool = new SolverPool(threads: 1);
        var host = new LocalHost(pool);
        await MarketStage.StartActors(host, layout, new AuditInput(null));
        var days = new MarketDays(host, layout.CoordinatorInput());
        var entries = new List<MarketEntry>();
        RoundEnd<DaysState, MarketEntry> end = null;
        while (end is not { IsLast: true })
        {
            end = await days.Apply(await days.Ask(end?.State), []);
            entries.Add(end.Log);
            var firms = await layout
                .Firms.Select((_, firm) => host.StateOf<FirmState>(FirmActor.Kind[$"{firm}"]))
                .InOrder();
            auditor.Follow(firms, end.State.Market, end.Log.Round);
        }

        return DayResults.Certified(layout, await days.Conclude(end.State, entries), default);
    }

    private sealed class Auditor(MarketLayout layout, int seed)
    {
        private readonly MarketIndex _index = new(layout.Market, layout.Geography);
        private FirmState[] _firms;
        private FirmAccount[] _before;
        private FirmAccount[] _after;

        // The firms' quantities when the round began.
        private double[] _opening;

        public void Follow(FirmState[] firms, MarketState state, MarketRound round)
        {
            _firms = firms;
            _before = _after;
            _after = [.. _index.Firms.Select((_, firm) => new FirmAccount(_index.Market, Tours(firm).Select(Terms)))];
            if (round.Kind == RoundKind.Trade)
            {
                MarketBid[] won = [.. round.Bids.Where(bid => bid.Won)];
                Assert.True(AreTrue(won, _opening), $"seed {seed}, round {round.Round}: {string.Join(", ", won)}");
                foreach (var deal in won)
                {
                    Assert.InRange(deal.Price.Value, (deal.Ask ?? 0) - Rounding, deal.Amount + Rounding);
                }
            }

            _opening = state.Figures.FirmQuantities;
        }

        public void AssertEqualCostsUseEqualShares(MarketResult market)
        {
            var companies = _index.Firms.SelectMany((_, firm) => Tours(firm)).GroupBy(tour => tour.Company);
            var shares =
                from company in companies
                let supply = company.Sum(tour => tour.MostQuantity)
                where supply > 0
                let share = market.Companies[company.Key].Quantity.Value / supply
                group share by (_index.FirmOf[company.Key], _index.CostPerUnit(company.Key));
            Assert.All(shares, alike => Assert.Equal(alike.Min(), alike.Max(), Rounding));
        }

        private static TourTerms Terms(Itinerary tour) => new(tour.MostQuantity, tour.CostPerUnit, tour.Cost);

        private IEnumerable<Itinerary> Tours(int firm) =>
            _firms[firm]
                .Tours.Select(tour => new Itinerary(
                    _index,
                    _index.Firms[firm][tour.Depot],
                    Array.ConvertAll(tour.Stops, node => layout.KnownToFirm[firm][node])
                ));

        /// <summary>
        /// Whether, made one after another, the deals change their sides' profits by just what is logged. The log
        /// gives neither their order nor whether a bidder knew the holder's new quantity, so each way is tried.
        /// </summary>
        private bool AreTrue(MarketBid[] deals, double[] quantities)
        {
            foreach (var deal in deals)
            {
                foreach (var next in new[] { After(deal, quantities, true), After(deal, quantities, false) })
                {
                    var loss = deal.Holder is null ? 0 : -Change(FirmOf(deal.Holder), quantities, next);
                    var isTrue =
                        Math.Abs(deal.Amount - Change(FirmOf(deal.Company), quantities, next)) < Rounding
                        && Math.Abs((deal.Ask ?? 0) - loss) < Rounding;
                    if (isTrue && AreTrue([.. deals.Except([deal])], next))
                    {
                        return true;
                    }
                }
            }

            return deals.Length == 0;
        }

        /// <summary>Each side takes the quantity that was its best when it bid or answered.</summary>
        private double[] After(MarketBid deal, double[] quantities, bool bidderKnowsShift)
        {
            double[] next = [.. quantities];
            var shift = 0.0;
            if (deal.Holder is not null)
            {
                var holder = FirmOf(deal.Holder);
                next[holder] = _after[holder].BestQuantity(_opening.Sum() - _opening[holder]);
                shift = bidderKnowsShift ? next[holder] - _opening[holder] : 0;
            }

            var bidder = FirmOf(deal.Company);
            next[bidder] = _after[bidder].BestQuantity(_opening.Sum() - _opening[bidder] + shift);
            return next;
        }

        private double Change(int firm, double[] before, double[] after) =>
            _after[firm].Profit(after[firm], after.Sum() - after[firm])
            - _before[firm].Profit(before[firm], before.Sum() - before[firm]);

        private int FirmOf(string company) => _index.FirmOf[_index.FindCompany(company).Value];
    }
}
