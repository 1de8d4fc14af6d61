using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>
/// With n values uniform from 0 to 100, both auctions raise 100 (n - 1) / (n + 1) in equilibrium: truthful bids under
/// second price, and a share of (n - 1) / n under first price.
/// </summary>
public sealed class AuctionTheoryTests
{
    private const string Days = "days=2000";
    private const string FirstPrice = "auction=first-price";
    private const string Learners = "companies.*.strategy=learning";

    public static TheoryData<int> Bidders => [2, 3, 4, 5, 6];

    [Theory]
    [MemberData(nameof(Bidders))]
    public async Task Both_auctions_raise_what_theory_says(int bidders)
    {
        LongTests.Require();
        string[] shading = ["companies.*.strategy=shade", $"companies.*.bidShare={(bidders - 1.0) / bidders}"];

        var second = await OneMill.Play(bidders, seed: 100 + bidders, Days);
        var first = await OneMill.Play(bidders, seed: 200 + bidders, [Days, FirstPrice, .. shading]);

        var theory = 100.0 * (bidders - 1) / (bidders + 1);
        Assert.InRange(second.Mean.Discounts, theory - 2, theory + 2);
        Assert.InRange(first.Mean.Discounts, theory - 2, theory + 2);
    }

    [Theory]
    [MemberData(nameof(Bidders))]
    public async Task A_ring_of_all_pays_nothing_under_second_price_and_its_best_member_wins(int bidders)
    {
        var rivals = await OneMill.Play(bidders, seed: 300 + bidders, "days=50");
        var ring = await OneMill.Play(bidders, seed: 300 + bidders, "days=50", "companies.*.ring=all");

        Assert.All(ring.Days, day => Assert.Equal(0, day.Discounts));
        Assert.Equal(rivals.Days.Select(day => day.TotalProfit), ring.Days.Select(day => day.TotalProfit));
    }

    [Theory]
    [MemberData(nameof(Bidders))]
    public async Task Learners_who_see_the_bids_find_the_equilibrium(int bidders)
    {
        LongTests.Require();
        var first = await OneMill.Play(bidders, seed: 400 + bidders, Days, Learners, "disclosure=bids", FirstPrice);
        var second = await OneMill.Play(bidders, seed: 500 + bidders, Days, Learners, "disclosure=bids");

        var theory = (bidders - 1.0) / bidders;
        Assert.InRange(OneMill.LateShare(first), theory - 0.08, theory + 0.08);
        Assert.InRange(OneMill.LateShare(second), 0.9, 1);
    }

    /// <summary>Shares drawn at random would have a mean of 0.5, give or take 0.01.</summary>
    [Fact]
    public async Task A_learner_learns_from_its_own_outcomes_which_way_to_go()
    {
        string[] idleRival = [FirstPrice, "companies.C2.strategy=shade", "companies.C2.bidShare=0"];

        var alone = await OneMill.Play(2, seed: 601, [Days, "companies.C1.strategy=learning", .. idleRival]);
        var rivals = await OneMill.Play(2, seed: 602, Days, Learners);

        Assert.InRange(alone.Days.TakeLast(500).Average(day => day.Companies[0].BidShare.Value), 0, 0.25);
        Assert.InRange(OneMill.LateShare(rivals), 0.6, 1);
    }

    [Fact]
    public async Task A_tie_is_drawn_by_lot()
    {
        var market = await OneMill.Play(3, seed: 700, "days=600", "costSpread=0");

        Assert.Equal(50, market.Mean.Discounts, 1e-6);
        Assert.All(market.Mean.Companies, company => Assert.InRange(company.Share.Value, 0.27, 0.4));
    }
}
