namespace FreightMarket.Solvers.Routing.Live;

/// <summary>A type of vehicle with its drives and costs. Its number is its position among a plan's types.</summary>
internal sealed class LiveType(int number, LiveVehicle vehicle, CostTariff tariff, TravelTable table)
{
    public int Number => number;

    public LiveVehicle Vehicle => vehicle;

    public CostTariff Tariff => tariff;

    public TravelTable Table => table;

    /// <summary>A sum of decimal quantities may pass the capacity by its rounding error.</summary>
    public Load MostLoad { get; } =
        new Load(vehicle.Capacity, vehicle.MaxKg, vehicle.MaxM3) + Load.All(Limits.Slack / 2);

    /// <summary>The head of a route that has not left its depot.</summary>
    public RouteHead AtDepot { get; } = new(number, vehicle.Depot);

    /// <summary>Whether the job's classes and the cordon let this type serve it.</summary>
    public bool MayServe(LiveJob job) =>
        job.Classes?.Contains(vehicle.Class) != false
        && !(table.IsShutOut && (job.Pickup.Site.IsClosed || job.Delivery.Site.IsClosed || vehicle.Depot.IsClosed));

    /// <summary>The drive from a last stop to the end of the route. An open route needs none.</summary>
    public Drive Home(LiveSite from) => vehicle.Returns ? table.Least(from, vehicle.Depot) : default;

    /// <summary>The drives among these sites, with the bans that bind this type.</summary>
    /// <param name="hasOpenEnd">Whether any type of the problem has open routes.</param>
    public RoutingTravel TravelAmong(LiveSite[] sites, bool hasOpenEnd, bool keeps)
    {
        var bans = Array.TrueForAll(sites, site => site.Bans is null)
            ? null
            : Array.ConvertAll(sites, site => Array.FindAll(site.Bans ?? [], ban => ban.Binds(vehicle.Class)));
        return RoutingTravel.Of(table.Among(sites), bans, hasOpenEnd, keeps: keeps);
    }

    /// <summary>This type in the terms of the routing search and of the forward pass.</summary>
    public VehicleType ForProblem(RoutingTravel travel, int depot) =>
        new()
        {
            Travel = travel,
            Depot = depot,
            EndsAt = vehicle.Returns ? null : travel.Sites - 1,
            Count = vehicle.Count,
            Capacity = new Load(vehicle.Capacity, vehicle.MaxKg, vehicle.MaxM3),
            Opens = vehicle.Opens,
            Closes = vehicle.Closes,
            CostPerUse = tariff.PerUse,
            CostPerKm = tariff.PerKm,
            CostPerMinute = tariff.PerMinute,
            PaysWaiting = true,
            MaxMinutes = vehicle.MaxMinutes,
            RangeKm = vehicle.RangeKm,
            DrivingLimit = vehicle.DrivingLimit,
        };
}
