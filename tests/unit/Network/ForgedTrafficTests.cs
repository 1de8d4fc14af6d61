using System.Text;
using System.Text.Json.Nodes;
using FreightMarket.Checking;
using FreightMarket.Input;
using FreightMarket.Model.Network;
using static FreightMarket.TestSupport.Network.SmallRoads;

namespace FreightMarket.UnitTests.Network;

public class ForgedTrafficTests
{
    private static readonly TravelSettings TwoLinks = Travel(
        [Link("a", "b", 10, 0.02), Link("a", "b", 15, 0.005)],
        Trips("a", "b", 1000),
        Trips("b", "a", 5)
    ) with
    {
        Periods =
        [
            new()
            {
                Id = "peak",
                From = 420,
                To = 540,
                Scale = 2,
            },
        ],
        Observations =
        [
            new()
            {
                Link = "1",
                Flow = 700,
                Period = "peak",
            },
        ],
    };

    private static readonly Dictionary<string, (string Rule, Func<NetworkResult, NetworkResult> Forge)> Forgeries =
        new()
        {
            ["no result"] = ("network.missing", _ => null),
            ["a period left out"] = ("network.periods", network => network with { Periods = [] }),
            ["a link left out"] = ("network.links", network => network with { Links = [network.Links[0]] }),
            ["links swapped"] = ("network.links", network =>
                network with
                {
                    Links = [network.Links[1], network.Links[0]],
                }
            ),
            ["a negative flow"] = ("network.links", network => First(network, link => link with { Flow = -1 })),
            ["a flow that is no number"] = ("network.links", network =>
                First(network, link => link with { Flow = double.NaN })
            ),
            ["cars lost"] = ("network.balance", network => First(network, link => link with { Flow = link.Flow - 1 })),
            ["a quicker link"] = ("network.times", network =>
                First(network, link => link with { Minutes = link.Minutes - 0.001 })
            ),
            ["a negative time"] = ("network.times", network => First(network, link => link with { Minutes = -5 })),
            ["made-up trucks"] = ("network.trucks", network => First(network, link => link with { Trucks = 3 })),
            ["made-up extra flow"] = ("network.extra-flow", network =>
                First(network, link => link with { ExtraFlow = 50 })
            ),
            ["a made-up journey"] = ("network.journeys", network =>
                network with
                {
                    Journeys = [new("market", "C1", 1, ["1"])],
                }
            ),
            ["another gap"] = ("network.gap", network => network with { Gap = 0.01 }),
            ["another objective"] = ("network.objective", network =>
                network with
                {
                    Objective = network.Objective - 1,
                }
            ),
            ["lost trips kept quiet"] = ("network.unreachable", network => network with { Unreachable = [] }),
            ["fewer lost trips"] = ("network.unreachable", network =>
                network with
                {
                    Unreachable = [new("b", "a", 1)],
                }
            ),
            ["costs calibrated unasked"] = ("network.calibration", network =>
                network with
                {
                    Calibration = new(0.5, 1, 1),
                }
            ),
            ["trips calibrated unasked"] = ("network.calibration", network => network with { DemandFactors = [1, 1] }),
            ["a better fit"] = ("network.fit", network =>
                network with
                {
                    Periods = [network.Periods[0] with { FitAfter = new(0, 0, 1, null) }],
                }
            ),
        };

    public static TheoryData<string> Names => [.. Forgeries.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AForgeryBreaksItsRule(string name)
    {
        var scenario = Load(TwoLinks);

        Assert.Contains(
            Forgeries[name].Rule,
            BrokenRules(scenario, Forgeries[name].Forge(Assigned.Of(scenario.Travel)))
        );
    }

    [Theory]
    [InlineData("equilibrium")]
    [InlineData("stochastic")]
    public void ConsistentFlowsOffTheEquilibriumBreakOnlyTheGap(string method)
    {
        var scenario = Load(TwoLinks, $"travel.assignment.method={method}");
        var network = Assigned.Of(scenario.Travel);
        LinkTraffic[] even =
        [
            network.Links[0] with
            {
                Flow = 500,
                Minutes = 20,
            },
            network.Links[1] with
            {
                Flow = 500,
                Minutes = 17.5,
            },
        ];

        Assert.Equal(
            ["network.gap"],
            BrokenRules(scenario, network with { Links = even, Gap = null, Objective = null, VehicleMinutes = null })
        );
    }

    [Theory]
    [InlineData("travel.assignment.method=stochastic")]
    [InlineData("travel.monitoring=calibrate")]
    public void NoDamagedResultCrashesTheCheck(string setting)
    {
        var scenario = Load(TwoLinks, setting);
        var text = Encoding.UTF8.GetString(Model.Json.ToFile(new RunResult { Network = Assigned.Of(scenario.Travel) }));
        string[] values = ["null", "-1", "0", "1e308", "\"NaN\"", "\"x\"", "[]", "{}", "[{}]"];
        var caught = 0;
        foreach (
            var (position, value) in Fields(JsonNode.Parse(text))
                .Index()
                .SelectMany(field => values.Append(null), (field, value) => (field.Index, value))
        )
        {
            var json = JsonNode.Parse(text);
            var (owner, name) = Fields(json).ElementAt(position);
            owner.Remove(name);
            if (value is not null)
            {
                owner[name] = JsonNode.Parse(value);
            }

            try
            {
                caught += Checker.Check(scenario, ResultReader.Parse(json.ToJsonString())).Passed ? 0 : 1;
            }
            catch (InputException)
            {
                // Refused with a message, which is as good.
            }
        }

        Assert.True(caught > 100);
    }

    private static IEnumerable<(JsonObject Owner, string Name)> Fields(JsonNode node) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields(field.Value).Prepend((fields, field.Key))),
            JsonArray items => items.SelectMany(Fields),
            _ => [],
        };

    private static NetworkResult First(NetworkResult network, Func<LinkTraffic, LinkTraffic> change) =>
        network with
        {
            Links = [change(network.Links[0]), network.Links[1]],
        };

    private static IEnumerable<string> BrokenRules(Scenario scenario, NetworkResult network) =>
        Checker
            .Check(scenario, new RunResult { Network = network })
            .Violations.Select(violation => violation.Rule)
            .Distinct();
}
