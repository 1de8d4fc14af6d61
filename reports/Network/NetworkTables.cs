using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Network;

/// <summary>The CSV files of a network result. All but the links are left out when they would be empty.</summary>
internal sealed class NetworkTables(TravelSettings travel, NetworkResult network)
{
    private readonly RoadNetwork _roads = travel.Roads!;

    private IEnumerable<(int Number, RoadJourney Journey)> Numbered =>
        (network.Journeys ?? []).Select((journey, index) => (index + 1, journey));

    public IEnumerable<Table> All()
    {
        Table[] optional = [Journeys(), Paths(), Chains(), Unreachable(), Observations(), Demand(), Days()];
        return [Links(), .. optional.Where(table => table.Rows.Any())];
    }

    private Table Links() =>
        Table.Of(
            "network-links",
            network.AllTraffic.SelectMany(traffic =>
                IdleLinks.Listed(_roads, traffic).Select(row => (traffic.Period, row.Road, row.Link))
            ),
            ("period", row => row.Period),
            ("link", row => row.Link.Id),
            ("from", row => row.Link.From),
            ("to", row => row.Link.To),
            ("km", row => _roads.LacksKm ? null : row.Road.Km),
            ("capacity", row => row.Road.Capacity > 0 ? row.Road.Capacity : null),
            ("flow", row => row.Link.Flow),
            ("extraFlow", row => row.Link.ExtraFlow),
            ("freeMinutes", row => row.Road.MinutesAt(0)),
            ("minutes", row => row.Link.Minutes),
            ("trucks", row => row.Link.Trucks)
        );

    private Table Journeys() =>
        Table.Of(
            "network-journeys",
            Numbered,
            ("journey", row => row.Number),
            ("section", row => row.Journey.Section),
            ("operator", row => row.Journey.Operator),
            ("vehicles", row => row.Journey.Vehicles),
            ("links", row => row.Journey.Links)
        );

    private Table Paths() =>
        Table.Of(
            "network-paths",
            from row in Numbered
            from leg in (row.Journey.Legs ?? []).Index()
            from path in leg.Item.Paths.Index()
            select (row.Number, LegNumber: leg.Index + 1, Leg: leg.Item, PathIndex: path.Index, Path: path.Item),
            ("journey", row => row.Number),
            ("leg", row => row.LegNumber),
            ("from", row => row.Leg.From),
            ("to", row => row.Leg.To),
            ("path", row => row.PathIndex),
            ("probability", row => row.Path.Probability),
            ("minutes", row => row.Path.Minutes),
            ("km", row => row.Path.Km),
            ("links", row => row.Path.Links)
        );

    private Table Chains() =>
        Table.Of(
            "network-chains",
            Numbered.SelectMany(row => (row.Journey.Chains ?? []).Select(chain => (row.Number, Chain: chain))),
            ("journey", row => row.Number),
            ("probability", row => row.Chain.Probability),
            ("paths", row => row.Chain.Paths.Select(path => $"{path}").ToArray())
        );

    private Table Unreachable() =>
        Table.Of(
            "network-unreachable",
            network.AllTraffic.SelectMany(traffic => traffic.Unreachable.Select(pair => (traffic.Period, Pair: pair))),
            ("period", row => row.Period),
            ("from", row => row.Pair.From),
            ("to", row => row.Pair.To),
            ("trips", row => row.Pair.Trips)
        );

    private Table Observations() =>
        Table.Of(
            "network-observations",
            from pair in _roads.Demands.Zip(IdleLinks.RestoreIfObserved(travel, network).AllTraffic)
            from seen in pair.First.Observations
            select (pair.First.Period, Seen: seen, Link: pair.Second.Links[seen.Link]),
            ("period", row => row.Period),
            ("link", row => row.Link.Id),
            ("observedFlow", row => row.Seen.Flow),
            ("flow", row => row.Link.Flow),
            ("geh", row => ObservationFit.Geh(row.Link.Flow, row.Seen.Flow)),
            ("observedMinutes", row => row.Seen.Minutes),
            ("minutes", row => row.Link.Minutes)
        );

    private Table Demand() =>
        Table.Of(
            "network-demand",
            CalibratedTrips(),
            ("period", row => row.Period),
            ("from", row => _roads.Nodes[row.From].Id),
            ("to", row => _roads.Nodes[row.To].Id),
            ("givenTrips", row => row.Given),
            ("trips", row => row.Trips)
        );

    private IEnumerable<(string? Period, int From, int To, double Given, double Trips)> CalibratedTrips()
    {
        foreach (var (demand, traffic) in network.AllTraffic.Index())
        {
            if (traffic.DemandFactors is null)
            {
                continue;
            }

            var given = _roads.TripsOf(demand);
            foreach (var (pair, trips) in network.TripsOf(_roads, demand).Trips.Index())
            {
                yield return (traffic.Period, given.Origins[pair], given.Destinations[pair], given.Trips[pair], trips);
            }
        }
    }

    private Table Days() =>
        Table.Of(
            "network-days",
            network.AllTraffic.SelectMany(traffic => (traffic.Days ?? []).Select(day => (traffic.Period, Day: day))),
            ("period", row => row.Period),
            ("day", row => row.Day.Day),
            ("vehicleMinutes", row => row.Day.VehicleMinutes),
            ("change", row => row.Day.Change)
        );
}
