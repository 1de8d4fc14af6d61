using FreightMarket.Input.Reading;
using FreightMarket.Input.Streets;
using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Network;

/// <summary>Reads what `matrix` is given: a network of any format, and a table of places on it.</summary>
internal static class MatrixInput
{
    /// <summary>A scenario of just these places. The settings name the network in their net.</summary>
    public static Scenario Read(TravelSettings settings, string placesPath, Faults faults)
    {
        var places = new Binder(faults).BindTable<Place>(placesPath, "places");
        faults.ThrowIfAny();
        if (places.Count is 0 or > Limits.MatrixPlaces)
        {
            throw new InputException(
                new Origin(placesPath),
                $"expected 1 to {Limits.MatrixPlaces:N0} places, found {places.Count:N0}"
            );
        }

        var travel = OsmFile.Recognises(settings.Net!)
            ? StreetLoader.Load(settings with { Net = null, Osm = settings.Net }, places, "", faults)
            : NetworkLoader.Load(settings, "", faults);
        faults.ThrowIfAny();

        var scenario = new Scenario { Travel = travel, Places = places };
        var validation = new Validation(faults, Geography.Of(scenario));
        validation.UniqueIds(places, "place");
        foreach (var place in places)
        {
            LocationValidator.Validate(place, validation);
        }

        faults.ThrowIfAny();
        return scenario;
    }
}
