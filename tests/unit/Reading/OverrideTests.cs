using FreightMarket.Input;
using FreightMarket.Model.Market;

namespace FreightMarket.UnitTests.Reading;

/// <summary>Changing a scenario with --set.</summary>
public sealed class OverrideTests
{
    [Fact]
    public void A_value_is_replaced_and_the_last_override_wins()
    {
        var scenario = Read(
            "market.routing=tabu",
            "market.rule=lowest-cost",
            "market.capacity=1",
            "market.capacity=2.5",
            "name=12"
        );

        Assert.Equal(
            (MarketRouting.Tabu, MarketRule.LowestCost, 2.5),
            (scenario.Market.Routing, scenario.Market.Rule, scenario.Market.Capacity)
        );
        Assert.Equal("12", scenario.Name);
    }

    [Theory]
    [InlineData("market.companies.B.vehicles=7", 1, 7)]
    [InlineData("market.companies.0.vehicles=7", 7, 2)]
    [InlineData("market.companies[1].vehicles=7", 1, 7)]
    [InlineData("market.companies.*.vehicles=7", 7, 7)]
    [InlineData("market.companies.*.vehicles=*1.5", 2, 3)]
    public void Rows_are_chosen_by_id_by_index_or_all_together(string change, int first, int second) =>
        Assert.Equal([first, second], Read(change).Market.Companies.Select(company => company.Vehicles));

    [Fact]
    public void Multiplying_an_absent_value_gets_one_warning()
    {
        var loaded = ScenarioReader.Parse(Sample.Scenario, "market.companies.*.costPerUnit=*2");

        Assert.Single(loaded.Warnings, warning =>
            warning.Message == "costPerUnit is not multiplied where it is absent"
        );
    }

    [Fact]
    public void An_absent_object_is_made_and_null_removes_a_value()
    {
        var scenario = Read("policy.chargePerKm=0.2", "market.nodes.007.knownTo=null");

        Assert.Equal(0.2, scenario.Policy.ChargePerKm);
        Assert.Null(scenario.Market.Nodes[1].KnownTo);
    }

    [Theory]
    [InlineData("market.capacity", "expected PATH=VALUE")]
    [InlineData("market.routng=tabu", "unknown field 'routng'; did you mean 'routing'?")]
    [InlineData("market.routing=best", "expected one of improved, tabu, mip")]
    [InlineData("market.companies.Z.vehicles=1", "expected a row of companies")]
    [InlineData("market.capacity.most=1", "capacity has no parts")]
    [InlineData("market.capacity=*-1", "expected a number of 0 or more")]
    [InlineData("market.rule=*2", "only a number can be multiplied")]
    public void A_wrong_override_is_blamed_itself(string change, string message)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(() => Read(change)).Faults);

        Assert.Equal($"--set {change}", fault.Origin.File);
        Assert.Contains(message, fault.Message);
    }

    private static Scenario Read(params string[] overrides) =>
        ScenarioReader.Parse(Sample.Scenario, overrides).Scenario;
}
