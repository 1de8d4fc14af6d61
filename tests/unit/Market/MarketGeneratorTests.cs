using System.Security.Cryptography;
using System.Text;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market;

namespace FreightMarket.UnitTests.Market;

public sealed class MarketGeneratorTests
{
    private static readonly MarketGenerator Fixed = new()
    {
        Nodes = 60,
        FixedNodes = true,
        SharedBy = NodeSharing.All,
    };

    // Studies name their markets by seed and options. The hash is of the file that release 1.0.0 wrote.
    [Fact]
    public void A_seed_gives_the_market_that_it_always_gave()
    {
        var text = ScenarioWriter.Write(new MarketGenerator { Companies = 6 }.Generate(7));

        Assert.StartsWith("48293a147fd11a70", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))));
    }

    [Theory]
    [InlineData(2, 0, false)]
    [InlineData(5, 0.3, true)]
    [InlineData(9, 1, false)]
    public void Fixed_nodes_and_companies_stay_whatever_the_other_options(int companies, double overlap, bool isOpen)
    {
        var sharing = isOpen ? NodeSharing.All : NodeSharing.Nearby;
        var usual = MarketOf(Fixed with { Companies = 12 });
        var other = MarketOf(Fixed with { Companies = companies, Overlap = overlap, SharedBy = sharing });

        Assert.Equal(usual.Nodes.Select(WithoutKnownTo), other.Nodes.Select(WithoutKnownTo));
        Assert.Equal(usual.Companies.Take(companies), other.Companies);
    }

    [Fact]
    public void More_overlap_only_adds_to_what_a_company_knows_until_everyone_knows_every_node()
    {
        var none = MarketOf(Fixed with { Companies = 8, Overlap = 0 }).CompaniesThatKnow();
        var half = MarketOf(Fixed with { Companies = 8, Overlap = 0.5 }).CompaniesThatKnow();
        var full = MarketOf(Fixed with { Companies = 8, Overlap = 1 }).CompaniesThatKnow();

        Assert.All(none, companiesThatKnow => Assert.Single(companiesThatKnow));
        Assert.All(none.Zip(half), node => Assert.Contains(node.First[0], node.Second));
        Assert.Equal(30, half.Count(companiesThatKnow => companiesThatKnow.Length == 8));
        Assert.All(full, companiesThatKnow => Assert.Equal(8, companiesThatKnow.Length));
    }

    [Fact]
    public void A_fourth_company_takes_customers_from_the_others_and_moves_none_between_them()
    {
        var three = MarketOf(Fixed with { Companies = 3, Overlap = 0 }).CompaniesThatKnow();
        var four = MarketOf(Fixed with { Companies = 4, Overlap = 0 }).CompaniesThatKnow();

        var takers = three.Zip(four).Where(node => node.First[0] != node.Second[0]).Select(node => node.Second[0]);

        Assert.Equal([3], takers.Distinct());
    }

    private static MarketSection MarketOf(MarketGenerator generator) => generator.Generate(3).Market;

    private static MarketNode WithoutKnownTo(MarketNode node) => node with { KnownTo = null };
}
