using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Network;

internal sealed class NetworkValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private const int MostPeriods = 96;

    public void Validate()
    {
        ValidatePeriods();
        if (scenario.Travel.Roads is not null)
        {
            ValidateMonitoring(scenario.Travel, validation.Faults);
            WarnOfLostSites();
            WarnOfLostTrips(scenario.Travel, validation.Faults);
        }
    }

    /// <summary>Says how many trips have no path, before they are assigned.</summary>
    private static void WarnOfLostTrips(TravelSettings travel, Faults faults)
    {
        var roads = travel.Roads!;
        var graph = new RoadGraph(roads);
        foreach (var (period, _, trips, _) in roads.Demands.Where(demand => demand.Trips is not null))
        {
            var lost = trips!
                .ByOrigin()
                .SelectMany(rows =>
                {
                    var reached = graph.ReachedFrom(rows.Origin);
                    return Enumerable
                        .Range(rows.Start, rows.End - rows.Start)
                        .Where(pair => !reached[trips.Destinations[pair]]);
                })
                .Select(pair => roads.Unreachable(trips, pair));
            if (UnreachableTrips.Describe([.. lost]) is { } text)
            {
                faults.Warn(travel, nameof(travel.Trips), period is null ? text : $"in period {period}, {text}");
            }
        }
    }

    private void ValidatePeriods()
    {
        var periods = scenario.Travel.Periods ?? [];
        var faults = validation.Faults;
        validation.UniqueIds(periods, "period");
        if (periods.Count > MostPeriods)
        {
            faults.Add(
                scenario.Travel,
                nameof(scenario.Travel.Periods),
                $"expected at most {MostPeriods} periods, found {periods.Count}"
            );
        }

        DemandPeriod? previous = null;
        foreach (
            var period in periods
                .Where(period => !faults.IsUnreadable(period, nameof(period.From)))
                .OrderBy(period => period.From)
        )
        {
            if (period.To <= period.From)
            {
                faults.Add(
                    period,
                    nameof(period.To),
                    $"expected a time after {ClockTime.Format(period.From)}, when the period begins"
                );
            }

            if (period.From < previous?.To)
            {
                faults.Add(
                    period,
                    nameof(period.From),
                    $"expected {ClockTime.Format(previous.To)} or later, when {previous.Id} ends"
                );
            }

            previous = period;
        }

        if (
            periods.Count > 0
            && (scenario.Market is not null || scenario.Intermodal is not null || scenario.Truckload is not null)
        )
        {
            faults.Warn(
                scenario.Travel,
                nameof(scenario.Travel.Periods),
                "only retail plans by the clock; other sections use the base times"
            );
        }
    }

    private static void ValidateMonitoring(TravelSettings travel, Faults faults)
    {
        if (travel.Monitoring is not null && travel.Roads!.Demands.All(demand => demand.Observations.Length == 0))
        {
            faults.Warn(travel, nameof(travel.Monitoring), "there are no observations, so it changes nothing");
        }

        if (travel is { Monitoring: Monitoring.Calibrate, Assignment.Method: not AssignmentMethod.Equilibrium })
        {
            faults.Add(
                travel,
                nameof(travel.Monitoring),
                "expected override; only the method equilibrium can be calibrated"
            );
        }
    }

    /// <summary>
    /// Holds every location against the best connected of the first few, which takes two searches and not one a pair.
    /// </summary>
    private void WarnOfLostSites()
    {
        var roads = scenario.Travel.Roads!;
        var graph = new RoadGraph(roads);
        var reverse = new RoadGraph(roads, reverse: true);
        var rows = Sections
            .In(scenario)
            .SelectMany(section => section.Locations(scenario))
            .Where(row => row.Place is null);
        var sites = scenario
            .Places.Concat(rows)
            .Select(row => (Row: row, Node: validation.Geography.Locate(row).Index))
            .Where(site => site.Node >= 0)
            .ToList();
        var trials = sites
            .Take(3)
            .Select(hub =>
            {
                var from = graph.ReachedFrom(hub.Node);
                var to = reverse.ReachedFrom(hub.Node);
                return (Hub: hub.Row, Lost: sites.FindAll(site => !from[site.Node] || !to[site.Node]));
            });
        foreach (var (hub, lost) in trials.OrderBy(trial => trial.Lost.Count).Take(1))
        {
            lost.ForEach(site =>
                validation.Faults.Warn(
                    site.Row,
                    null,
                    $"the roads do not lead both ways between its node "
                        + $"{roads.Nodes[site.Node].Id} and {Words.Quote(hub.Id)}"
                )
            );
        }

        if (
            scenario.Policy?.Cordon is { RadiusKm: > 0, Toll: > 0 } cordon
            && roads.Nodes.Any(node => node.Position is null)
        )
        {
            validation.Faults.Warn(
                cordon,
                nameof(cordon.RadiusKm),
                "nodes without coordinates count as outside the cordon"
            );
        }
    }
}
