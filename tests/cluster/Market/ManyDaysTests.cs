using FreightMarket.Input;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Market;

/// <summary>Markets of many days, played by grains.</summary>
public sealed class ManyDaysTests
{
    [Fact]
    public async Task Two_silos_give_the_days_that_one_process_does()
    {
        await using var silos = await TestSilos.Start(2);
        for (var seed = 0; seed < 6; seed++)
        {
            var scenario = OddMarkets.OfDays(seed, nodes: 10);

            var result = await silos.Run(scenario);

            Assert.Equal(Json.ToFile((await InProcess.Run(scenario)).Market), Json.ToFile(result.Market));
        }
    }

    [Fact]
    public async Task The_totals_are_at_the_last_days_costs()
    {
        await using var silos = await TestSilos.Start();

        var result = await silos.Run(OneMill.Read(3, "days=2", "companies.*.class=van").Scenario);

        Assert.Equal(100 - result.Market.TotalProfit, result.Totals.Market.Cost.Value, 1e-6);
        Assert.Equal(100 - result.Market.TotalProfit, result.Totals.Classes["van"].Cost.Value, 1e-6);
    }

    [Fact]
    public async Task The_central_planner_meets_the_same_draws_as_the_auction()
    {
        string[] settings = ["days=5", "effort=1", "companies.C3.firstDay=3"];
        await using var silos = await TestSilos.Start();

        var central = (await silos.Run(OneMill.Read(3, [.. settings, "rule=central"]).Scenario)).Market;

        // Truthful bids give the mill to the company of the lowest cost, as the planner does.
        var auction = await OneMill.Play(3, seed: 1, settings);
        Assert.Equal(auction.Days.Select(day => day.TotalProfit), central.Days.Select(day => day.TotalProfit));
        Assert.Equal(0, central.Mean.Discounts);
    }

    [Fact]
    public async Task A_killed_run_of_learners_resumes_at_its_day_with_the_same_bytes()
    {
        LongTests.Require();
        using var scratch = new Scratch();
        var path = scratch.Write("market.json", OneMill.Text(3));

        // Even a fast machine must need several checkpoints for these days.
        string[] settings = ["market.days=9000", "market.companies.*.strategy=learning", "market.demandSpread=0.3"];
        string[] command =
        [
            "run",
            path,
            "--out",
            scratch["out"],
            .. settings.SelectMany(set => new[] { "--set", set }),
        ];

        var scenario = ScenarioReader.Read(path, settings).Scenario;

        using (var first = Cli.Start(command))
        {
            await first.WaitFor("market day 1/");
            using var state = new SqliteDatabase(scratch["out/state.sqlite"]);
            var id = Fingerprint.OfRun(scenario, Build.Version);
            await Eventually.True(async () => (await Checkpoints.Last(state, id))?.Round > 20, "some days are stored");
            await first.Kill();
            Assert.False(File.Exists(scratch["out/result.json"]));
        }

        var second = (await Cli.Run(command)).Succeeded();

        var undisturbed = (await InProcess.Run(scenario)).Market;
        Assert.Equal(Json.ToFile(undisturbed), Json.ToFile(ResultReader.Read(scratch["out"]).Market));
        Assert.DoesNotContain("market day 1/", second.Errors);
    }
}
