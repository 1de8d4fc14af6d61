using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Network;

/// <summary>The CSV files of a network result. All but the links are left out when they would be empty.</summary>
internal sealed class NetworkTables(RoadNetwork roads, NetworkResult network)
{
    private IEnumerable<(int Number, RoadJourney Journey)> Numbered =>
        (network.Journeys ?? []).Select((journey, index) => (index + 1, journey));

    public IEnumerable<Table> All() =>
        [
            Links(),
            .. new[] { Journeys(), Paths(), Chains(), Unreachable(), Observations(), Demand(), Days() }.Where(table =>
                table.Rows.Any()
            ),
        ];

    private Table Links() =>
        Table.Of(
            "network-links",
            network.AllTraffic.SelectMany(traffic =>
                roads.Links.Zip(traffic.Links, (road, link) => (traffic.Period, Road: road, Link: link))
            ),
            ("period", row => row.Period),
            ("link", row => row.Link.Id),
            ("from", row => row.Link.From),
            ("to", row => row.Link.To),
            ("km", row => row.Road.Km),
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
            Numbered.SelectMany(row =>
                (row.Journey.Legs ?? []).SelectMany(
                    (leg, legIndex) =>
                        leg.Paths.Select(
                            (path, pathIndex) =>
                                (row.Number, LegNumber: legIndex + 1, Leg: leg, PathIndex: pathIndex, Path: path)
                        )
                )
            ),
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
            roads
                .Demands.Zip(network.AllTraffic)
                .SelectMany(pair =>
                    pair.First.Observations.Select(seen =>
                        (pair.First.Period, Seen: seen, Link: pair.Second.Links[seen.Link])
                    )
                ),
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
            network
                .AllTraffic.Index()
                .Where(traffic => traffic.Item.DemandFactors is not null)
                .SelectMany(traffic =>
                {
                    var given = roads.TripsOf(traffic.Index);
                    var calibrated = network.TripsOf(roads, traffic.Index);
                    return calibrated.Trips.Select(
                        (trips, pair) =>
                            (
                                traffic.Item.Period,
                                From: given.Origins[pair],
                                To: given.Destinations[pair],
                                Given: given.Trips[pair],
                                Trips: trips
                            )
                    );
                }),
            ("period", row => row.Period),
            ("from", row => roads.Nodes[row.From].Id),
            ("to", row => roads.Nodes[row.To].Id),
            ("givenTrips", row => row.Given),
            ("trips", row => row.Trips)
        );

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
