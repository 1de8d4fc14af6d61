using FreightMarket.Solvers.Market.Search;

namespace FreightMarket.UnitTests.Market;

public sealed class TimePriceTests
{
    // A stop earns 10 a minute. Were every minute priced like overtime, no tour would seem worth driving.
    [Fact]
    public void Under_a_very_tight_limit_overtime_gets_dear_but_the_minutes_within_it_stay_cheap()
    {
        var time = new TimePrice(usual: 10, limit: 15, costPerMinute: 0);

        for (var iteration = 0; iteration < 10_000; iteration++)
        {
            time.Adjust(isWithinLimit: false);
        }

        Assert.Equal(1_000, time.Overtime);
        Assert.Equal(15 * 1.5, time.OfAdding(15, spare: 15), 1e-9);
        Assert.Equal((16 * 1.5) + 1_000, time.OfAdding(16, spare: 15), 1e-9);
    }
}
