using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Writes plans as results, and adds up those of the parts.</summary>
internal static class TripTimetables
{
    public static TruckloadPlan Of(TripPlan plan, bool withLegs)
    {
        var trips = plan
            .Trucks.OrderBy(trip => trip.Key.Fleet)
            .ThenBy(trip => trip.Key.Departure)
            .Select(trip => Describe(plan.Model.Graphs[trip.Key.Fleet], trip.Key, trip.Value))
            .ToList();
        var penalties = TruckloadCosts.None with { Penalties = plan.Unserved * plan.Model.Penalty };
        return Total(
            [.. trips.Select(trip => withLegs ? trip.Trip : trip.Trip with { Legs = null })],
            trips.Aggregate(penalties, (sum, trip) => sum.Plus(trip.Costs, trip.Trip.Count)),
            plan.Unserved,
            plan.Model.Graph.Travel.HasKm
        );
    }

    public static TruckloadPlan Sum(IReadOnlyList<TruckloadPlan> parts, bool hasKm) =>
        Total(
            [.. parts.SelectMany(part => part.Trips)],
            parts.Aggregate(TruckloadCosts.None, (sum, part) => sum.Plus(part.Costs!)),
            parts.Sum(part => part.UnservedLoads!.Value),
            hasKm
        );

    private static TruckloadPlan Total(Trip[] trips, TruckloadCosts costs, long unserved, bool hasKm)
    {
        var empty = trips.Sum(trip => trip.Count * trip.EmptyKm);
        var loaded = trips.Sum(trip => trip.Count * trip.LoadedKm);
        return new TruckloadPlan
        {
            TotalCost = costs.Total,
            EmptyKm = hasKm ? empty : null,
            LoadedKm = hasKm ? loaded : null,
            EmptyShare = empty + loaded > 0 ? empty / (empty + loaded) : null,
            Trucks = trips.Sum(trip => (long)trip.Count),
            UnservedLoads = unserved,
            Costs = costs,
            Trips = trips,
        };
    }

    private static (Trip Trip, TruckloadCosts Costs) Describe(LaneGraph graph, ContinuousMove move, int trucks)
    {
        var fleet = graph.Part.Fleets[move.Fleet];
        var places = graph.Part.Places;
        var section = graph.Section;
        var site = graph.Bases[move.Fleet];
        var time = move.Departure;
        var emptyKm = 0.0;
        var loadedKm = 0.0;
        var weight = 0.0;
        var driver = 0.0;
        var charges = 0.0;
        List<TripLeg> legs = [];
        foreach (var (load, lane) in move.Lanes.Index())
        {
            var arc = graph.Arcs[lane];
            DriveEmpty(arc.Origin, graph.ToOrigin(site, arc.Origin));
            var loading = Math.Max(time, arc.PickupFrom);
            var leg = Leg(arc.Destination, arc.Drive, loading + section.LoadMinutes);
            var unloading = Math.Max(leg.Arrival, arc.DeliverFrom);
            legs.Add(leg with { Lane = section.Lanes[lane].Id, Loading = loading, Unloading = unloading });
            site = arc.Destination;
            time = unloading + section.UnloadMinutes;
            loadedKm += arc.Drive.Km;
            weight += arc.WeightCost;
            driver += graph.Pay(load);
        }

        DriveEmpty(graph.Bases[move.Fleet], graph.ToBase(site, move.Fleet));
        var trip = new Trip
        {
            Fleet = fleet.Id,
            Lanes = [.. move.Lanes.Select(lane => section.Lanes[lane].Id)],
            Count = trucks,
            Departure = move.Departure,
            Return = move.Return,
            Cost = move.Cost,
            EmptyKm = graph.Travel.HasKm ? emptyKm : null,
            LoadedKm = graph.Travel.HasKm ? loadedKm : null,
            Legs = legs,
        };
        return (
            trip,
            new TruckloadCosts(fleet.CostPerUse, fleet.CostPerKm * (emptyKm + loadedKm), weight, driver, charges, 0)
        );

        void DriveEmpty(int to, Drive drive)
        {
            if (to != site)
            {
                legs.Add(Leg(to, drive, time));
                site = to;
                time = legs[^1].Arrival;
                emptyKm += drive.Km;
            }
        }

        TripLeg Leg(int to, Drive drive, double ready)
        {
            charges += drive.Charge;
            var leaves = graph.Leave(site, to, drive.Minutes, ready);
            return new TripLeg(places[site], places[to], null, leaves, leaves + drive.Minutes);
        }
    }
}
