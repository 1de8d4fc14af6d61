using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Input.Truckload;

/// <summary>The faults of a truckload section that no single field shows.</summary>
internal sealed class TruckloadValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly TruckloadSection _section = scenario.Truckload!;
    private readonly Fleet[] _fleets = [.. scenario.Fleets.Where(TruckloadSection.TakesPart)];

    public void Validate()
    {
        var carriers = new KnownIds(
            "carrier",
            scenario.Carriers.Select(carrier => carrier.Id),
            validation.Faults.Errors.Count == 0 || scenario.Carriers.Count > 0
        );
        validation.InOrder(
            _section,
            nameof(_section.DayStart),
            _section.DayStart,
            nameof(_section.DayEnd),
            _section.DayEnd
        );
        validation.UniqueIds(_section.Lanes, "lane");
        var drivable = new List<Lane>();
        foreach (var lane in _section.Lanes)
        {
            validation.Known(lane, nameof(lane.Carrier), lane.Carrier, carriers);
            validation.InOrder(lane, nameof(lane.PickupFrom), lane.PickupFrom, nameof(lane.PickupTo), lane.PickupTo);
            validation.InOrder(
                lane,
                nameof(lane.DeliverFrom),
                lane.DeliverFrom,
                nameof(lane.DeliverTo),
                lane.DeliverTo
            );
            var hasOrigin = validation.KnownPlace(lane, nameof(lane.Origin), lane.Origin);
            if (validation.KnownPlace(lane, nameof(lane.Destination), lane.Destination) && hasOrigin && lane.Loads > 0)
            {
                drivable.Add(lane);
            }
        }

        if (validation.Geography is MatrixGeography)
        {
            NeedLegs(drivable);
        }

        if (!validation.Geography.HasKm && drivable.Count > 0)
        {
            WithoutKm();
        }

        if (_fleets.Length == 0 && drivable.Count > 0)
        {
            validation.Faults.Warn(_section, null, "no fleet of trucks has a place, so no load can be carried");
        }
    }

    private void WithoutKm()
    {
        const string Expected = "expected km in travel.legs: without distances there is nothing to limit";
        if (_section.MaxTripKm is not null)
        {
            validation.Faults.Add(_section, nameof(_section.MaxTripKm), Expected);
        }

        if (_section.MaxEmptyStartKm > 0)
        {
            validation.Faults.Add(_section, nameof(_section.MaxEmptyStartKm), Expected);
        }

        if (
            _fleets.Any(fleet => fleet.CostPerKm > 0)
            || _section.Lanes.Any(lane => lane.Tonnes * lane.CostPerTonneKm > 0)
        )
        {
            validation.Faults.Warn(
                _section,
                null,
                "travel.legs has no km, so costPerKm and costPerTonneKm add nothing to a trip"
            );
        }
    }

    // A truck drives only among its base and the lanes that it may take, so other legs may be left out.
    private void NeedLegs(List<Lane> lanes)
    {
        var geography = validation.Geography;
        var placed = _fleets.Where(fleet => fleet.Count > 0 && geography.HasPlace(fleet.Place!));
        foreach (
            var alike in placed.GroupBy(fleet =>
                (fleet.Carrier, Carries: fleet.Carries is null ? null : string.Join('\n', fleet.Carries))
            )
        )
        {
            var own = lanes.FindAll(lane => lane.Admits(alike.First()));
            Site[] origins = [.. own.Select(lane => lane.Origin).Distinct().Select(geography.Place)];
            own.ForEach(lane =>
                validation.NeedLeg(lane, geography.Place(lane.Origin), geography.Place(lane.Destination))
            );
            foreach (var fleet in alike.Where(_ => _section.MaxEmptyStartKm != 0))
            {
                Array.ForEach(origins, origin => validation.NeedLeg(fleet, geography.Place(fleet.Place!), origin));
            }

            Site[] onward =
            [
                .. alike.Select(fleet => geography.Place(fleet.Place!)),
                .. _section.MaxLoadsPerTrip > 1 ? origins : [],
            ];
            foreach (var lane in own.DistinctBy(lane => lane.Destination))
            {
                var destination = geography.Place(lane.Destination);
                Array.ForEach(onward, next => validation.NeedLeg(lane, destination, next));
            }
        }
    }
}
