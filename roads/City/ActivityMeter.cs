using FreightMarket.Model.City;

namespace FreightMarket.Roads.City;

/// <summary>Measures what some tours do on the road, in all and inside the cordon.</summary>
internal sealed class ActivityMeter(Scenario scenario, Geography geography)
{
    /// <summary>Less than this is the rounding error of a drive that touches the cordon.</summary>
    private const double LeastKmInside = 1e-6;

    private readonly Emissions? _emissions = scenario.City?.Emissions;
    private readonly bool _someHaveFactors = Sections.Fleets(scenario).Any(fleet => fleet.KgPerKm is not null);
    private readonly Dictionary<VehicleTrip, double> _kmInside = new(ReferenceEqualityComparer.Instance);

    /// <summary>Every figure but the cost, which each section counts in its own way.</summary>
    public Activity Measure(VehicleTour[] tours)
    {
        VehicleTrip[] trips = [.. tours.SelectMany(tour => tour.Trips)];
        var empty = Array.FindAll(trips, trip => trip.IsEmpty);
        var km = Km(trips);
        var emptyKm = Km(empty);
        return new Activity
        {
            Charges = trips.Sum(trip => trip.Vehicles * trip.Drive.Charge),
            VehicleKm = km,
            EmptyKm = emptyKm,
            EmptyShare = km > 0 ? emptyKm / km : null,
            DrivingMinutes = trips.Sum(trip => trip.Vehicles * trip.Drive.Minutes),
            Tours = tours.Sum(tour => (long)tour.Vehicles),
            Trips = trips.Sum(trip => (long)trip.Vehicles),
            EmptyTrips = empty.Sum(trip => (long)trip.Vehicles),
            Co2Kg = Co2Kg(tours, (_, trip) => trip.Drive.Km),
            Cordon = geography.Policy.Cordon is not null && geography.HasKm ? Inside(tours) : null,
        };

        double? Km(VehicleTrip[] some) => geography.HasKm ? some.Sum(trip => trip.Vehicles * trip.Drive.Km) : null;
    }

    private CordonActivity Inside(VehicleTour[] tours)
    {
        var entering = Array.FindAll(tours, tour => KmInside(tour) > LeastKmInside);
        return new CordonActivity
        {
            Cost = entering.Sum(tour =>
                tour.Vehicles * tour.Journey.Cost() * KmInside(tour) / tour.Trips.Sum(trip => trip.Drive.Km)
            ),
            Charges = tours.Sum(tour => tour.Vehicles * CordonCharges(tour)),
            VehicleKm = entering.Sum(tour => tour.Vehicles * KmInside(tour)),
            Tours = entering.Sum(tour => (long)tour.Vehicles),
            Co2Kg = Co2Kg(entering, KmInside),
        };
    }

    /// <summary>A drive's charge less the part that is paid everywhere, rounded so that nothing left is 0.</summary>
    private double CordonCharges(VehicleTour tour)
    {
        var policy = geography.For(tour.Journey.Profile).Policy;
        return policy.Cordon is { Toll: 0, ChargePerKm: 0 }
            ? 0
            : Numbers.Tidy(tour.Trips.Sum(trip => trip.Drive.Charge - (policy.ChargePerKm * trip.Drive.Km)));
    }

    private double KmInside(VehicleTour tour) => tour.Trips.Sum(trip => KmInside(tour, trip));

    private double KmInside(VehicleTour tour, VehicleTrip trip) =>
        _kmInside.TryGetValue(trip, out var km)
            ? km
            : _kmInside[trip] = geography.For(tour.Journey.Profile).KmInCordon(trip.From, trip.To);

    /// <summary>A bicycle emits nothing, unless its fleet says otherwise.</summary>
    private double? OwnKgPerKm(VehicleTour tour) =>
        tour.Journey.Fleet?.KgPerKm ?? (geography.For(tour.Journey.Profile).Treatment.IsBicycle ? 0 : null);

    /// <summary>A fleet's own factor comes before its section's. Null if a tour has neither.</summary>
    private double? Co2Kg(VehicleTour[] tours, Func<VehicleTour, VehicleTrip, double> kmOf)
    {
        var hasOwn = tours.ToLookup(tour => OwnKgPerKm(tour) is not null);
        if (_emissions is null && (!_someHaveFactors || hasOwn.Contains(false)))
        {
            return null;
        }

        return hasOwn[true].Sum(tour => OwnKgPerKm(tour)!.Value * Km([tour], _ => true))
            + hasOwn[false].GroupBy(tour => tour.Section).Sum(BySection);

        double BySection(IGrouping<string, VehicleTour> section)
        {
            var emptyKm = Km(section, trip => trip.IsEmpty);
            return _emissions!.RoadKg(section.Key, Km(section, _ => true) - emptyKm, emptyKm);
        }

        double Km(IEnumerable<VehicleTour> some, Func<VehicleTrip, bool> counts) =>
            some.SelectMany(tour => tour.Trips.Where(counts), (tour, trip) => trip.Vehicles * kmOf(tour, trip)).Sum();
    }
}
