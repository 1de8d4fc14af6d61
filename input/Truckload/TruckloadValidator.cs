using FreightMarket.Model.Truckload;

namespace FreightMarket.Input.Truckload;

/// <summary>The faults of a truckload section that no single field shows.</summary>
internal sealed class TruckloadValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly TruckloadSection _section = scenario.Truckload!;
    private readonly Fleet[] _fleets = [.. scenario.Fleets.Where(TruckloadSection.TakesPart)];
    private readonly Faults _faults = validation.Faults;

    public void Validate()
    {
        var carriers = KnownCarriers();
        ValidateDay();
        var drivable = ValidateLanes(carriers);
        if (drivable.Count > 0)
        {
            NeedLegs(drivable);
            ValidateUseOfKm();
            WarnOfNoFleet();
        }
    }

    private KnownIds KnownCarriers() =>
        new(
            "carrier",
            scenario.Carriers.Select(carrier => carrier.Id),
            _faults.Errors.Count == 0 || scenario.Carriers.Count > 0
        );

    private void ValidateDay() =>
        validation.InOrder(
            _section,
            nameof(_section.DayStart),
            _section.DayStart,
            nameof(_section.DayEnd),
            _section.DayEnd
        );

    /// <summary>Returns the lanes that have loads and whose places are known.</summary>
    private List<Lane> ValidateLanes(KnownIds carriers)
    {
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
            var hasDestination = validation.KnownPlace(lane, nameof(lane.Destination), lane.Destination);
            if (hasOrigin && hasDestination && lane.Loads > 0)
            {
                drivable.Add(lane);
            }
        }

        return drivable;
    }

    private void WarnOfNoFleet()
    {
        if (_fleets.Length == 0)
        {
            _faults.Warn(_section, null, "no fleet of trucks has a place, so no load can be carried");
        }
    }

    private void ValidateUseOfKm()
    {
        const string Why = "without distances there is nothing to limit";
        validation.NeedKm(_section, nameof(_section.MaxTripKm), _section.MaxTripKm is not null, Why);
        validation.NeedKm(_section, nameof(_section.MaxEmptyStartKm), _section.MaxEmptyStartKm > 0, Why);
        var paysForKm =
            _fleets.Any(fleet => fleet.CostPerKm > 0)
            || _section.Lanes.Any(lane => lane.Tonnes * lane.CostPerTonneKm > 0);
        if (paysForKm && !validation.Geography.HasKm)
        {
            _faults.Warn(
                _section,
                null,
                $"{validation.SourceOfKm} has no km, so costPerKm and costPerTonneKm add nothing to a trip"
            );
        }
    }

    // A truck drives only among its base and the lanes that it may take, so other legs may be left out.
    private void NeedLegs(List<Lane> lanes)
    {
        var geography = validation.Geography;
        if (geography is not MatrixGeography)
        {
            return;
        }

        var groups = _fleets
            .Where(fleet => fleet.Count > 0 && geography.HasPlace(fleet.Place!))
            .GroupBy(fleet =>
                (fleet.Carrier, Carries: fleet.Carries is null ? null : string.Join('\n', fleet.Carries))
            );
        foreach (var alike in groups)
        {
            NeedLegsOf([.. alike], lanes.FindAll(lane => lane.Admits(alike.First())));
        }
    }

    /// <summary>
    /// For fleets that may all take the same lanes: the loaded drives, the first empty ones, and the later ones.
    /// </summary>
    private void NeedLegsOf(Fleet[] fleets, List<Lane> lanes)
    {
        var geography = validation.Geography;
        foreach (var lane in lanes)
        {
            validation.NeedLeg(lane, geography.Place(lane.Origin), geography.Place(lane.Destination));
        }

        Site[] origins = [.. lanes.Select(lane => lane.Origin).Distinct().Select(geography.Place)];
        if (_section.MaxEmptyStartKm != 0)
        {
            foreach (var fleet in fleets)
            {
                foreach (var origin in origins)
                {
                    validation.NeedLeg(fleet, geography.Place(fleet.Place!), origin);
                }
            }
        }

        List<Site> onward = [.. fleets.Select(fleet => geography.Place(fleet.Place!))];
        if (_section.MaxLoadsPerTrip > 1)
        {
            onward.AddRange(origins);
        }

        foreach (var lane in lanes.DistinctBy(lane => lane.Destination))
        {
            foreach (var next in onward)
            {
                validation.NeedLeg(lane, geography.Place(lane.Destination), next);
            }
        }
    }
}
