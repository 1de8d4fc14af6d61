using System.Text.RegularExpressions;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.UnitTests.Pages;

/// <summary>The HTML pages and their panels.</summary>
public class PageTests
{
    [Fact]
    public void Markup_in_an_id_appears_nowhere_as_markup()
    {
        const string id = "</script><img src=x><!--";
        var html = HtmlDocument.Report(
            new Page(id, id, [new Chapter(id, [id], [new Tile(id, id)], [BarsPanel.Of(id, id, [new Bar(id, 1.0)])])])
        );

        Assert.DoesNotContain("<img src=x", html);
        Assert.DoesNotContain("<!--", html);
        Assert.Equal(3, Regex.Count(html, "</script>"));
    }

    [Fact]
    public void A_report_keeps_the_library_s_notice_and_gives_the_answer_without_scripts()
    {
        var html = HtmlDocument.Report(new Page("run", "", [new Chapter("Market", ["All is well."], [], [])]));

        Assert.Contains("Licensed to the Apache Software Foundation", html);
        Assert.DoesNotContain("vizorECharts", html);
        Assert.Matches("<noscript>.*All is well.*</noscript>", html);
    }

    [Theory]
    [InlineData(-87.123456789, "-87.123457")]
    [InlineData(123456789.25, "123456789.25")]
    [InlineData(1e-11, "1E-11")]
    [InlineData(double.NaN, "null")]
    [InlineData(double.NegativeInfinity, "null")]
    public void Numbers_are_short_and_valid_JSON(double value, string expected) =>
        Assert.Equal(expected, PageJson.Write(value));

    [Fact]
    public void An_endless_table_is_cut_and_says_so()
    {
        var panel = TablePanel.Of(
            "rows",
            Table.Of("rows", Enumerable.InfiniteSequence(1, 1), ("number", number => number))
        );

        Assert.Equal(Panel.MostRows, panel.Rows.Count);
        Assert.StartsWith("Only the first 1,000 rows", panel.Omitted);
    }

    [Fact]
    public void A_huge_map_is_cut_and_says_so()
    {
        var nodes = MapLayer.Of("node", Mark.Dot, Enumerable.Range(0, 50_000), node => new MapFeature([node, 0]));

        var map = new MapPanel("map", Ground.Plane, [], [nodes]).Lightened();

        Assert.Equal(20_000, map.Layers[0].Features.Count);
        Assert.Equal("The map shows only 20,000 of 50,000 (node).", map.Omitted);
    }

    [Fact]
    public void A_long_curve_keeps_its_ends_and_its_peak()
    {
        var curve = Curve.Of(
            "use",
            Colour.Blue,
            Enumerable.Range(0, 100_000).Select(x => ((double)x, (double?)(x == 54_321 ? 99 : x % 7)))
        );

        Assert.InRange(curve.Points.Count, 1_000, 2_002);
        Assert.Equal((0, 99_999), (curve.Points[0][0], curve.Points[^1][0]));
        Assert.Contains([54_321, 99], curve.Points);
    }
}
