using System.Text;
using FreightMarket.Input;
using FreightMarket.UnitTests.Reading;

namespace FreightMarket.UnitTests.Market;

/// <summary>What the validator says of owners, and of fields that a rule cannot use.</summary>
public sealed class FirmInputTests
{
    private const string Merged = "market.companies.*.owner=group";

    [Fact]
    public void A_blank_owner_is_no_owner()
    {
        const string Table =
            "id,x,y,vehicles,owner\nA,0,0,1,\nB,0,0,1, \nC,0,0,1,group\nD,0,0,1,\"\"\nE,0,0,1, group\n";

        var market = Sample.With("market.companies", Encoding.UTF8.GetBytes(Table)).Scenario.Market;

        Assert.Equal(
            [
                [0],
                [1],
                [2, 4],
                [3],
            ],
            market.Firms()
        );
    }

    [Theory]
    [InlineData("routing", "tabu", "mip")]
    [InlineData("effort", "2", "3")]
    public void The_companies_of_one_owner_must_agree_on_how_to_plan(string field, string first, string second)
    {
        string[] differing = [$"market.companies.A.{field}={first}", $"market.companies.B.{field}={second}"];

        var fault = Assert.Single(Sample.Faults(() => Read([Merged, .. differing])));

        Assert.Contains($"expected {first} or nothing, found {second}", fault);
        Assert.Empty(Read(differing).Warnings);
        Assert.Empty(Read([Merged, differing[0]]).Warnings);
        Assert.Empty(Read([Merged, $"market.companies.*.{field}={first}"]).Warnings);
    }

    [Theory]
    [InlineData("share an owner get no best reply", Merged, "market.bestReply=true")]
    [InlineData("give both the same owner", "market.companies.B.owner=A")]
    [InlineData("makes no deals", "market.rule=central", "market.sellerShare=1")]
    [InlineData("makes no deals", "market.rule=lowest-cost", "market.sellerShare=1")]
    [InlineData("one planner", "market.rule=central", "market.routing=tabu")]
    [InlineData("one planner", "market.rule=central", "market.companies.*.routing=tabu")]
    [InlineData("one planner", "market.rule=central", "market.companies.B.effort=2")]
    public void A_field_that_cannot_do_what_it_says_gets_a_warning(string warning, params string[] overrides) =>
        Assert.Contains(warning, Assert.Single(Read(overrides).Warnings).Message);

    [Theory]
    [InlineData("market.companies.*.owner=A")]
    [InlineData("market.rule=central", Merged, "market.companies.A.costPerUnit=2")]
    public void A_field_that_applies_gets_none(params string[] overrides) => Assert.Empty(Read(overrides).Warnings);

    private static LoadedScenario Read(string[] overrides) => ScenarioReader.Parse(Sample.Scenario, overrides);
}
