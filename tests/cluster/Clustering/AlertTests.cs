using System.Text.Json.Nodes;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>The alerts and the count of silos, under Prometheus' own rule tests.</summary>
public sealed class AlertTests
{
    [Fact]
    public async Task The_alerts_fire_and_silos_are_counted_even_when_targets_vanish()
    {
        var cases = Repository.File("tests/cluster/Fixtures/alerts.test.yml");
        var panels = JsonNode.Parse(File.ReadAllText(Repository.File("docker/grafana/dashboards/cluster.json")))[
            "panels"
        ];
        var silosUp = panels.AsArray().Single(panel => (string)panel["title"] == "Silos up");

        (await Tool.Run("promtool", ["test", "rules", cases])).Succeeded();
        Assert.Contains($"expr: {silosUp["targets"][0]["expr"]}\n", File.ReadAllText(cases));
    }
}
