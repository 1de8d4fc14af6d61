using FreightMarket.Input;
using FreightMarket.Model.City;
using FreightMarket.Reports;
using FreightMarket.Reports.City;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Maps;

namespace FreightMarket.UnitTests.City;

/// <summary>What `compare` says, and what it leads with.</summary>
public sealed class ComparisonTests : IDisposable
{
    private readonly SquareTown _town = new();

    public void Dispose() => _town.Dispose();

    [Fact]
    public async Task Work_that_is_no_longer_served_is_the_headline()
    {
        var open = await Side("a", ScenarioReader.Read(SquareTown.Fault("unserved")));
        var closed = await Side(
            "b",
            ScenarioReader.Read(SquareTown.Fault("unserved"), """policy.cordon.closedTo=["diesel"]""")
        );

        var chapter = new ComparisonPage(new Study(open, [closed])).Page().Chapters[0];

        Assert.StartsWith("2 of 3 retail stops are no longer served", chapter.Sentences[0]);
        Assert.Contains("What was changed: the cordon is closed to diesel.", chapter.Sentences);
        Assert.Empty(chapter.Tiles);
    }

    [Theory]
    [InlineData("policy.cordon.toll=7", "cordon toll was set to 7")]
    [InlineData("retail.fleets.truck.costPerKm=2", "in retail fleets, cost per km of truck went from 1 to 2")]
    [InlineData("retail.stops.shop.to=null", "in retail stops, 'to' of shop is no longer 10:00")]
    [InlineData(
        """bans=[{"from": "07:00", "to": "08:00", "places": ["cordon"]}]""",
        "one ban was added (from 07:00 to 08:00 at cordon)"
    )]
    [InlineData(
        """bans=[{"from": "07:00", "to": "08:00", "places": ["cordon", "dc"]}]""",
        "one ban was added (from 07:00 to 08:00 at dc, cordon)"
    )]
    [InlineData(
        """city.emissions.classes=[{"id": "diesel", "kgPerKm": 0.5}, {"id": "gas", "kgPerKm": 0.4}]""",
        "2 emissions classes were added (diesel, gas)"
    )]
    [InlineData(
        """city.emissions.classes=[{"id": "diesel", "kgPerKm": 1}]""",
        "one emissions class was added (diesel)"
    )]
    [InlineData("policy.cordon.area=wide.geojson", "cordon outline changed")]
    public async Task What_was_changed_is_named(string change, string words)
    {
        _town.Files.Write("wide.geojson", SquareTown.Square.Replace("2", "3"));

        var study = new Study(await Side("a", _town.Load()), [await Side("b", _town.Load(change))]);

        Assert.Equal($"What was changed: {words}.", study.Policies[0].Comparison.WhatWasChanged);
    }

    [Theory]
    [InlineData("retail.stops.shop.quantity=0.4", "The orders come to 0.4 units in place of 1.")]
    [InlineData("policy.cordon.area=wide.geojson", "No main figure changed clearly.")]
    [InlineData("retail.stops.shop.x=-2.5", "Truck km inside the cordon fell by 100.0% and")]
    [InlineData("retail.stops.shop.x=-25", "Truck km inside the cordon fell by 100.0%, truck km rose by 50.0%")]
    public async Task A_verdict_names_other_goods_and_displaced_traffic_and_compares_no_two_areas(
        string change,
        string verdict
    )
    {
        _town.Files.Write("wide.geojson", SquareTown.Square.Replace("2", "3"));

        var study = new Study(await Side("a", _town.Load()), [await Side("b", _town.Load(change))]);

        Assert.StartsWith(verdict, Study.Verdict(study.Policies[0].Comparison));
    }

    [Fact]
    public async Task Each_firm_s_charges_are_told_and_checked()
    {
        var tolled = _town.Load("policy.cordon.toll=7");
        var after = await Side("b", tolled);

        var comparison = new Study(await Side("a", _town.Load()), [after]).Policies[0].Comparison;

        Assert.Contains("Of 7.00 in charges, dc pays 7.00 (100%).", comparison.Stakeholders.Sentences());
        Assert.Contains(comparison.Headline.Sentences, sentence => sentence.StartsWith("One pair of runs cannot tell"));
        var json = System.Text.Encoding.UTF8.GetString(Model.Json.ToFile(after.Results[0]));
        Assert.Equal(["totals"], Forgery.BrokenRules(tolled.Scenario, json, "totals.chargesByFirm.dc=1"));
    }

    [Fact]
    public void Only_a_change_whose_interval_leaves_out_0_makes_the_headline()
    {
        RunResult[] before = [Run(km: 100, cost: 50), Run(km: 110, cost: 60), Run(km: 120, cost: 70)];
        RunResult[] after = [Run(km: 130, cost: 55), Run(km: 100, cost: 66), Run(km: 160, cost: 77)];

        var comparison = new Comparison(new RunPairs(before, after));

        // The costs rise by 5, 6 and 7, which is a tenth each time, and Student's t for three runs is 4.303.
        Assert.Equal(4.303 / Math.Sqrt(3), comparison.MainChanges().Last().Margin.Value, 0.001);
        Assert.Equal(
            "Total cost rose by 10.0%, from 60 to 66 (95% interval: the same in every pair).",
            comparison.Headline.Sentences[0]
        );
        Assert.StartsWith("There was no clear change in truck km", comparison.Headline.Sentences[1]);
        // The km leave over 11.8, -30 and 18.2 of their mean ratio, whose standard deviation is 26.18.
        Assert.Equal(
            100 * 4.303 * 26.18 / Math.Sqrt(3) / 110,
            comparison.MainChanges().First().PercentMargin.Value,
            0.1
        );
        Assert.Equal("Total cost rose by 10.0%.", Study.Verdict(comparison));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    [InlineData(10, false)]
    public void A_study_of_few_pairs_says_that_even_a_clear_change_may_be_chance(int pairs, bool warns)
    {
        ComparedRun Side(int cost) =>
            new("side", [.. Enumerable.Range(0, pairs).Select(day => Run(km: 100, cost: cost + day))], null);

        var cautions = new Study(Side(50), [Side(60)]).Cautions().SelectMany(summary => summary.Sentences);

        Assert.Equal(warns, cautions.Any(sentence => sentence.StartsWith($"With only {pairs} pairs of runs")));
    }

    [Theory]
    [InlineData("retail.effort=1", false)]
    [InlineData("""city.emissions.classes=[{"id": "diesel", "kgPerKm": 0.5, "noxGPerKm": 2}]""", true)]
    public async Task The_page_explains_the_words_of_its_figures_and_no_others(string setting, bool hasNox)
    {
        var study = new Study(
            await Side("a", _town.Load(setting)),
            [await Side("b", _town.Load(setting, "retail.stops.shop.x=-25"))]
        );

        var subtitle = new ComparisonPage(study).Page().Subtitle;

        Assert.Contains("The cordon is the boundary of the area that the policy is for.", subtitle);
        Assert.Equal(hasNox, subtitle.Contains("NOx stands for nitrogen oxides."));
    }

    [Fact]
    public void A_figure_that_goes_to_0_in_every_pair_has_clearly_fallen()
    {
        RunResult[] before = [Run(km: 1, cost: 5), Run(km: 2, cost: 5), Run(km: 15, cost: 5)];

        var comparison = new Comparison(new RunPairs(before, Array.ConvertAll(before, _ => Run(km: 0, cost: 5))));

        Assert.Equal("Truck km fell by 100.0%.", Study.Verdict(comparison));
    }

    [Fact]
    public void A_small_change_of_one_pair_neither_leads_nor_is_rounded_to_0()
    {
        var comparison = new Comparison(Run(km: 1000, cost: 0.002), Run(km: 1000.003, cost: 0.004));

        Assert.Equal(
            [
                "Total cost rose by 100.0%, from 0.002 to 0.004.",
                "There was a change of less than 1% in truck km (+0.0003%).",
            ],
            comparison.Headline.Sentences.Take(2)
        );
    }

    [Fact]
    public void A_road_that_two_runs_cut_into_different_links_has_not_changed()
    {
        var whole = new TruckFlows(Ground.Plane, OnRoads: true, [new("a", 2, [0, 0, 1, 0, 3, 0])]);
        var cut = whole with
        {
            Stretches = [new("a", 2, [0, 0, 1, 0]), new("a-2", 5, [1, 0, 3, 0])],
            Roads =
            [
                [0, 0, 9, 9],
            ],
        };

        var change = new TrafficChange(whole, cut);

        Assert.StartsWith("Truck traffic rose on 2 km of road, and fell on 0 km", change.Sentence());
        Assert.Equal([0, 0, 9, 9], Assert.Single(change.Maps().First().Layers[0].Features).At);
    }

    private static RunResult Run(double km, double cost) =>
        new()
        {
            Totals = new Totals { VehicleKm = km, Cost = cost },
        };

    private static async Task<ComparedRun> Side(string label, LoadedScenario loaded)
    {
        var run = new FinishedRun(loaded.Scenario, await InProcess.Run(loaded.Scenario));
        return new ComparedRun(label, run.Result, TruckFlows.Of(run)) { Digest = ScenarioDigest.Of(run) };
    }
}
