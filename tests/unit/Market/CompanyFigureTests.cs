using System.Text;
using FreightMarket.Model.Experiments;
using FreightMarket.Model.Market;
using FreightMarket.Reports.City;
using FreightMarket.Reports.Experiments;
using FreightMarket.Solvers.Games;

namespace FreightMarket.UnitTests.Market;

/// <summary>Single companies in experiments and comparisons.</summary>
public sealed class CompanyFigureTests
{
    [Fact]
    public void A_company_that_a_cell_lacks_has_empty_cells_there_and_no_effect()
    {
        var result = Experiment(
            "generate.companies",
            Market(companies: 1, profit: 10),
            Market(companies: 2, profit: 7)
        );
        var tables = new ExperimentTables(result);

        Assert.Equal([10.0, 7.0], Column(tables.Runs(), "market.companies.C1.profit"));
        Assert.Equal([null, 13.0], Column(tables.Runs(), "market.companies.C2.netProfit"));
        Assert.Equal([null, 0.5], Column(tables.Summary(), "market.companies.C2.share.mean"));
        var effects = Effects
            .Of(result)
            .ToDictionary(effect => effect.Difference.Figure, effect => effect.Difference.Mean);
        Assert.Equal(-3, effects["market.companies.C1.profit"]);
        Assert.DoesNotContain("market.companies.C2.profit", effects.Keys);
    }

    [Theory]
    [InlineData("market.companies.C300.costPerHour")]
    [InlineData("market.companies.299.costPerHour")]
    [InlineData("market.companies[C300].costPerHour")]
    public void Among_400_companies_the_report_leads_with_the_one_that_is_varied(string factor)
    {
        var result = Experiment(factor, Market(companies: 400, profit: 2), Market(companies: 400, profit: 1));
        using var file = new MemoryStream();

        ExperimentFiles.Of(result, GameSolver.Solve(result))[0].Write(file);

        var page = Encoding.UTF8.GetString(file.ToArray());
        var tables = new ExperimentTables(result);
        Assert.Contains("net profit of C300 fell by 300", page);
        Assert.Contains("10 of the 400 companies", page);
        Assert.DoesNotMatch(@"\bC10\b", page);
        Assert.Equal([599.0, 299.0], Column(tables.Headline().Table, "net profit of C300"));
        Assert.Contains("market.companies.C400.quantity", tables.Runs().Columns);
    }

    [Fact]
    public void A_market_leads_with_its_profit_unless_the_experiment_names_its_figures()
    {
        var result = Experiment("market.capacity", Market(companies: 2, profit: 10), Market(companies: 2, profit: 7));
        var named = result with { Plan = result.Plan with { Figures = ["market.price", "retail.km"] } };

        var usual = new ExperimentTables(result).Headline();
        var chosen = new ExperimentTables(named).Headline();

        Assert.Equal("total profit", usual.Table.Columns.First(column => column != "capacity" && column != "runs"));
        Assert.Contains("price", chosen.Table.Columns);
        Assert.DoesNotContain("total profit", chosen.Table.Columns);
        Assert.Contains("The experiment asks for retail.km, which no run has.", chosen.Sentences);
    }

    [Fact]
    public void A_comparison_of_400_companies_prints_the_largest_changes_and_files_them_all()
    {
        var comparison = new Comparison(Market(companies: 400, profit: 2), Market(companies: 400, profit: 1));

        var summaries = comparison.Summaries().ToList();

        Assert.Equal(
            ["What changed", "Companies' profits", "Companies' net profits"],
            summaries.Select(part => part.Title)
        );
        Assert.Equal([1, 10, 10], summaries.Select(part => part.Table.Rows.Count()));
        Assert.Contains("market.companies.C17.netProfit", Column(comparison.AllFigures(), "figure"));
    }

    private static IEnumerable<object> Column(Reports.Table table, string name) =>
        table.Rows.Select(row => row[table.Columns.ToList().IndexOf(name)]);

    private static ExperimentResult Experiment(string factor, params RunResult[] cells) =>
        new(
            new ExperimentPlan("test", [factor], cells.Length, 1, 1),
            [.. cells.Select((_, cell) => new[] { $"{cell}" })],
            [.. cells.Select((run, cell) => new RunOutcome(cell, 1, 1, null, [.. Sections.Figures(run)], null))]
        );

    /// <summary>Company n earns n times the profit, and has paid 1.</summary>
    private static RunResult Market(int companies, double profit)
    {
        var rows = Enumerable
            .Range(1, companies)
            .Select(number => new CompanyResult
            {
                Id = $"C{number}",
                Profit = number * profit,
                NetProfit = (number * profit) - 1,
                Quantity = 5,
                Share = 1.0 / companies,
            })
            .ToList();
        return new RunResult
        {
            Market = new MarketResult
            {
                TotalProfit = rows.Sum(row => row.Profit),
                Price = 1,
                Companies = rows,
            },
        };
    }
}
