using FreightMarket.Model.Experiments;

namespace FreightMarket.UnitTests.Pages;

/// <summary>An experiment's factors in words.</summary>
public sealed class FactorNameTests
{
    [Theory]
    [InlineData("policy.chargePerKm", "charge per km")]
    [InlineData("market.companies.C1.costPerHour", "cost per hour of C1")]
    [InlineData("market.companies[C1].costPerHour", "cost per hour of C1")]
    [InlineData("market.companies[*].vehicles", "vehicles of all companies")]
    public void A_factor_is_named_by_its_field(string path, string name) =>
        Assert.Equal([name], FactorNames.Of([path]));

    [Fact]
    public void Factors_with_the_same_field_are_told_apart() =>
        Assert.Equal(
            ["market cost per hour", "truckload cost per hour", "toll"],
            FactorNames.Of(["market.costPerHour", "truckload.costPerHour", "policy.cordon.toll"])
        );
}
