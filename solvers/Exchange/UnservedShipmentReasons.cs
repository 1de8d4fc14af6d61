using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Routing.Live;
using Cause = FreightMarket.Model.Exchange.UnservedShipmentCause;

namespace FreightMarket.Solvers.Exchange;

/// <summary>
/// Says why a shipment is unserved. It tries a trip for the shipment alone with every fleet that might have carried it,
/// and the fleet that comes nearest to serving it names the cause.
/// </summary>
internal sealed class UnservedShipmentReasons(ExchangeLayout layout, ExchangeAward[] awards, ExchangeRoute[] routes)
{
    private LiveType[] Types => field ??= [.. Enumerable.Range(0, layout.Section.Fleets.Count).Select(layout.TypeOf)];

    private Dictionary<string, ExchangeAward> Awards => field ??= awards.ToDictionary(award => award.Shipment);

    public UnservedShipment Explain(ListedShipment shipment)
    {
        // An owner passes a shipment on only in a resale, and only if it has a price.
        var job = shipment.Job;
        var isOwnersAlone = layout.IsMarket && job.Owner is not null && (!layout.Section.Resale || job.Price is null);
        var types = isOwnersAlone ? layout.FleetsOf(job.Owner!.Value).Select(fleet => Types[fleet]) : Types;
        var (cause, trip) = types
            .Where(type => type.Vehicle.Count > 0)
            .Select(type => TryAlone(type, shipment))
            .OrderByDescending(tried => tried.Cause)
            .ThenBy(tried => (tried.Trip!.Cost, tried.Trip.Legs[1].Before.Ends))
            .FirstOrDefault((Cause.NoClassAllowed, null));
        var whose = isOwnersAlone ? $" of its owner, {layout.Section.Carriers[job.Owner!.Value].Id}," : "";
        var lowest = Awards.GetValueOrDefault(shipment.Id)?.Bids is [var bid, ..] ? bid : null;
        return lowest is null
            ? new UnservedShipment(
                shipment.Id,
                cause,
                Reason(cause, job, trip, whose) + (cause == Cause.FleetFull ? GoneHome(trip!.Type, shipment.Known) : "")
            )
            : new(
                shipment.Id,
                Cause.TooDear,
                $"too dear: {lowest.Carrier} bid {lowest.Amount:N2}, over the price of {job.Price:N2}"
            );
    }

    private static (Cause Cause, RouteTail? Trip) TryAlone(LiveType type, ListedShipment shipment)
    {
        var job = shipment.Job;
        var trip = new RouteTail(
            type,
            type.AtDepot,
            shipment.Known,
            [new(job, IsPickup: true), new(job, IsPickup: false)]
        );
        var cause = trip switch
        {
            _ when !type.MayServe(job) => Cause.NoClassAllowed,
            _ when !job.Load.FitsIn(type.MostLoad) => Cause.TooLarge,
            { Drives.Minutes: >= Drive.Unreachable } => Cause.Unreachable,
            { IsFeasible: false } => trip.Drives.Km > type.Vehicle.RangeKm ? Cause.OutOfRange : Cause.WindowOutOfReach,
            _ => trip.Cost > job.Price ? Cause.TooDear : Cause.FleetFull,
        };
        return (cause, trip);
    }

    private string Reason(Cause cause, LiveJob job, RouteTail? trip, string whose)
    {
        var fleet = trip is null ? "" : $"fleet {layout.Section.Fleets[trip.Type.Number].Id}";
        return cause switch
        {
            Cause.NoClassAllowed when trip is null => $"no class allowed: no fleet{whose} has a vehicle",
            Cause.NoClassAllowed => $"no class allowed: no vehicle{whose} is of a class that it and the cordon admit",
            Cause.TooLarge => $"too large: no vehicle{whose} that may carry it holds {Goods(job)}",
            Cause.Unreachable => $"unreachable: no vehicle{whose} has a way to its pickup, its delivery and home",
            Cause.OutOfRange => $"out of range: alone it takes {trip!.Drives.Km:N1} km, and {fleet} has a range of "
                + $"{trip.Type.Vehicle.RangeKm:N1} km",
            Cause.WindowOutOfReach => $"window out of reach: from its depot, {fleet} {Lateness(job, trip!)}",
            Cause.TooDear => $"too dear: alone it costs {fleet} {trip!.Cost:N2}, over its price of {job.Price:N2}, "
                + "and no route was found that takes it for less",
            _ => $"fleet full: {fleet} could carry it alone, but had no vehicle to spare, "
                + $"and no route was found with room for it{(job.Price is null ? "" : " at its price")}",
        };
    }

    private string GoneHome(LiveType type, double time)
    {
        var fleet = layout.Section.Fleets[type.Number];
        var gone = routes.Count(route => route.Fleet == fleet.Id && fleet.Returns && route.Stops[^1].Departure < time);
        return gone == 0
            ? ""
            : $"; {gone:N0} of its vehicles had left for home by its release, and each drives one route";
    }

    private static string Goods(LiveJob job) =>
        string.Join(
            " and ",
            new (double Amount, string Unit)[] { (job.Quantity, " units"), (job.Kg, " kg"), (job.M3, " m3") }
                .Where(measure => measure.Amount > 0)
                .Select(measure => $"{measure.Amount:#,0.##}{measure.Unit}")
        );

    private static string Lateness(LiveJob job, RouteTail trip)
    {
        var (toPickup, toDelivery) = (trip.Legs[0], trip.Legs[1]);
        var atPickup = toPickup.Before.Ends + toPickup.Drive.Minutes;
        var atDelivery = toDelivery.Before.Ends + toDelivery.Drive.Minutes;
        return atPickup > job.Pickup.To ? Late("pickup", atPickup, job.Pickup.To)
            : atDelivery > job.Delivery.To ? Late("delivery", atDelivery, job.Delivery.To)
            : "cannot carry it within its shift and its windows";

        static string Late(string stop, double arrival, double closes) =>
            $"reaches the {stop} at {ClockTime.Format(arrival)} at best, "
            + $"and the window closes at {ClockTime.Format(closes)}";
    }
}
