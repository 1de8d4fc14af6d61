using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Input.Market;
using FreightMarket.Model.Experiments;
using FreightMarket.Model.Market;
using FreightMarket.Reports;
using FreightMarket.Reports.City;
using FreightMarket.Reports.Market;
using FreightMarket.Solvers.Games;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Market;

/// <summary>Two equal companies want one load, which earns 100 - 8 = 92.</summary>
public sealed class AccountTests
{
    private const string OneLoad = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "market": { "benefitPerUnit": 10, "costPerHour": 60, "capacity": 5, "maxTourMinutes": 120,
            "rule": "auction", "auction": "second-price",
            "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1 }, { "id": "B", "x": 0, "y": 0, "vehicles": 1 }],
            "nodes": [{ "id": "mill", "x": 2, "y": 0, "production": 5 },
                      { "id": "shop", "x": 4, "y": 0, "attraction": 5 }] } }
        """;

    private const string Merged = "market.companies.*.owner=group";

    [Fact]
    public async Task A_load_that_is_split_between_winners_is_counted_and_gets_a_warning()
    {
        var run = await Play("market.days=30");

        var split = run.Result.Market.Days.Where(day => day.Quantity == 0).ToList();
        Assert.NotEmpty(split);
        Assert.All(split, day => Assert.Equal((92, 0, 0), (day.DiscountsUnserved, day.ServedShare, day.Km)));
        Assert.Equal(92.0 * split.Count / 30, run.Result.Market.Mean.DiscountsUnserved.Value, 1e-9);
        Assert.Contains("market.lots=tours", Assert.Single(new MarketReport().Summarise(run).Warnings));
    }

    [Theory]
    [InlineData("equilibrium", "lowest-cost")]
    [InlineData("equilibrium", "second-price")]
    [InlineData("central", "lowest-cost")]
    public async Task A_days_report_has_the_transfers_contests_and_gains_of_its_rounds(string rule, string auction)
    {
        var generated = new MarketGenerator { Nodes = 30, Overlap = 1 }.Generate(3);
        var terms = generated.Market with
        {
            Rule = Enum.Parse<MarketRule>(rule, ignoreCase: true),
            Auction = Enum.Parse<MarketAuction>(auction.Replace("-", ""), ignoreCase: true),
            Days = 2,
            Effort = 0.1,
            Keep = KeptDays.All,
        };
        var reports = new List<Progress>();
        var days = new List<IReadOnlyList<MarketRound>>();
        using var pool = new SolverPool(threads: 1);
        var host = new LocalHost(pool) { OnProgress = reports.Add, OnDay = day => days.Add(day.Rounds) };

        days.Add((await RunPlan.Run(host, generated with { Market = terms })).Market.Rounds);

        var daily = reports.FindAll(report => report.Day is not null);
        Assert.Equal(2, daily.Count);
        foreach (var (report, rounds) in daily.Zip(days))
        {
            Assert.Equal(rounds.Sum(round => round.Transfers.Count), report.Transfers);
            Assert.Equal(rounds.Max(round => round.Contested), report.Contested);
            Assert.Equal(rounds.Max(round => round.LargestGain ?? 0), report.LargestGain, 1e-6);
            Assert.True(rule == "central" || report is { Transfers: > 0, Contested: > 0, LargestGain: > 0 });
        }
    }

    [Fact]
    public async Task With_tours_as_lots_the_load_moves_every_day_and_ties_are_drawn_by_lot()
    {
        var run = await Play("market.days=100", "market.lots=tours");

        Assert.All(run.Result.Market.Days, day =>
            Assert.Equal((1, 8, 0), (day.ServedShare, day.Km, day.DiscountsUnserved))
        );
        Assert.Equal(10 - 9.2, run.Result.Market.Mean.NetPrice.Value, 1e-9);
        Assert.InRange(run.Result.Market.Mean.Companies[0].Share.Value, 0.35, 0.65);
        Assert.Empty(new MarketReport().Summarise(run).Warnings);
    }

    [Fact]
    public async Task Summaries_lead_with_net_welfare_where_there_are_fixed_costs()
    {
        var free = await Play("market.lots=tours");
        var run = await Play("market.lots=tours", "market.companies.*.fixedCostPerDay=100");

        var sentences = new MarketReport().Summarise(run).Sentences;
        Assert.Equal("Net welfare is -108.00, after fixed costs of 200.00.", sentences[0]);
        Assert.Contains(sentences, sentence =>
            sentence.StartsWith("That does not cover the bids", StringComparison.Ordinal)
        );
        Assert.Equal("market.netWelfare", new Comparison(free.Result, run.Result).MainChanges().First().Name);
    }

    [Fact]
    public async Task A_merger_is_judged_by_the_whole_firm()
    {
        var apart = await Play("market.lots=tours", "market.days=2");
        var merged = await Play("market.days=2", Merged, "market.companies.B.strategy=learning");

        var stake = Assert.Single(Assert.Single(new Stakeholders(apart.Result, merged.Result).Groups).Stakes);
        Assert.Equal(new Stake("group", 92), stake);
        Assert.All(RunFiles.Summaries(merged).Take(2), summary =>
            Assert.Equal(["group", "learning"], Assert.Single(summary.Table.Rows).Take(2))
        );
    }

    /// <summary>
    /// The cheaper company carries the load, so the company that a factor names earns nothing itself.
    /// </summary>
    [Fact]
    public async Task A_payoff_is_the_net_profit_of_the_whole_firm()
    {
        var figures = Sections.Figures((await Play(Merged, "market.companies.A.costPerHour=90")).Result).ToList();
        var plan = new ExperimentPlan("", ["market.companies.A.strategy"], Cells: 2, Replications: 1, Seed: 1);
        RunOutcome[] runs = [new(0, 1, 1, null, figures, null), new(1, 1, 1, null, figures, null)];

        var games = GameSolver.Solve(
            new ExperimentResult(
                plan,
                [
                    ["one"],
                    ["other"],
                ],
                runs
            )
        );

        Assert.Equal(0, runs[0].ValueOf("market.companies.A.netProfit"));
        Assert.Equal(92, games.Games[0].Profiles[0].Players[0].Payoff.Mean);
    }

    [Theory]
    [InlineData("auction", 8)]
    [InlineData("central", 0)]
    public async Task Keeping_all_days_lists_every_bid_with_its_value_and_every_tour(string rule, int bids)
    {
        var run = await Play("market.days=4", "market.keep=all", "market.lots=tours", $"market.rule={rule}");

        var tables = new MarketReport().Files(run).ToDictionary(table => table.Name);
        IEnumerable<object> Column(string table, string column) =>
            tables[table].Rows.Select(row => row[tables[table].Columns.ToList().IndexOf(column)]);
        Assert.Equal([1, 2, 3, 4], Column("market-tours", "day"));
        Assert.Equal([1, 1, 2, 2, 3, 3, 4, 4], Column("market-stops", "day"));
        Assert.Equal(Enumerable.Repeat<object>(92.0, bids), Column("market-bids", "value"));
    }

    [Fact]
    public void An_object_given_to_a_section_sets_the_paths_below_it()
    {
        var market = ScenarioReader
            .Parse(OneLoad, ["""market={"rule": "central", "companies.A.vehicles": 3}"""])
            .Scenario.Market;

        Assert.Equal((MarketRule.Central, 3, 2), (market.Rule, market.Companies[0].Vehicles, market.Nodes.Count));
    }

    [Theory]
    [InlineData("{}", null, false)]
    [InlineData("""{"emissions": {"kgPerKm": 2}}""", 2.0, false)]
    [InlineData("""{"emissions.kgPerKm": 2}""", 2.0, true)]
    public void An_object_replaces_the_city_unless_a_key_is_a_path(string city, double? kgPerKm, bool keepsRest)
    {
        const string Before = """city={"emissions": {"kgPerKm": 1, "emptyKgPerKm": 0.5}}""";

        var emissions = ScenarioReader.Parse(OneLoad, [Before, $"city={city}"]).Scenario.City.Emissions;

        Assert.Equal((kgPerKm, keepsRest), (emissions?.KgPerKm, emissions?.EmptyKgPerKm is not null));
    }

    /// <summary>A high bid wins half a load as often as a whole load, which only the real net profit shows.</summary>
    [Theory]
    [InlineData("outcome")]
    [InlineData("bids")]
    public async Task Learners_who_bid_for_halves_of_a_load_do_not_learn_to_lose_money(string disclosure)
    {
        var run = await Play(
            "market.days=600",
            "market.auction=first-price",
            "market.companies.*.strategy=learning",
            $"market.disclosure={disclosure}",
            "market.effort=0"
        );

        Assert.All(MarketMean.Of([.. run.Result.Market.Days.TakeLast(150)]).Companies, company =>
            Assert.True(company.NetProfit > 0)
        );
    }

    [Fact]
    public async Task Learners_who_hear_only_their_own_outcomes_bid_their_values_under_second_price() =>
        Assert.InRange(
            OneMill.LateShare(await OneMill.Play(3, seed: 801, "days=600", "companies.*.strategy=learning")),
            0.93,
            1
        );

    private static async Task<FinishedRun> Play(params string[] settings)
    {
        var scenario = ScenarioReader.Parse(OneLoad, settings).Scenario;
        var days = new Dictionary<int, KeptDay>();
        using var pool = new SolverPool(threads: 1);
        var result = await RunPlan.Run(new LocalHost(pool) { OnDay = day => days.Add(day.Day, day) }, scenario);
        return new FinishedRun(scenario, result) { ReadDay = day => days[day] };
    }
}
