using FreightMarket.Input.Reading;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Input.Intermodal;

/// <summary>The faults of an intermodal section that no single field shows.</summary>
internal sealed class IntermodalValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly IntermodalSection _section = scenario.Intermodal!;
    private readonly Faults _faults = validation.Faults;

    public void Validate()
    {
        ValidateTrains();
        ValidateOrders();
        LimitBoxes();
        WarnOfIgnoredTimes();
        WarnOfMissingKm();
        WarnOfUnusedFleets();
    }

    private void ValidateTrains()
    {
        validation.UniqueIds(_section.Trains, "train");
        foreach (var train in _section.Trains)
        {
            validation.KnownPlace(train, nameof(train.Origin), train.Origin);
            validation.KnownPlace(train, nameof(train.Destination), train.Destination);
            validation.InOrder(train, nameof(train.Departure), train.Departure, nameof(train.Arrival), train.Arrival);
        }
    }

    private void ValidateOrders()
    {
        validation.UniqueIds(_section.Orders, "order");
        var carriers = new KnownIds(
            "carrier",
            scenario.Carriers.Select(carrier => carrier.Id),
            scenario.Carriers.All(carrier => carrier.Id.Length > 0)
        );
        foreach (var order in _section.Orders)
        {
            validation.KnownPlace(order, nameof(order.Origin), order.Origin);
            validation.KnownPlace(order, nameof(order.Destination), order.Destination);
            validation.InOrder(order, nameof(order.Ready), order.Ready, nameof(order.Deadline), order.Deadline);
            validation.Known(order, nameof(order.Carriers), order.Carriers, carriers);
            NeedLegs(order);
        }
    }

    private void NeedLegs(Order order)
    {
        var geography = validation.Geography;
        if (geography is not MatrixGeography)
        {
            return;
        }

        foreach (var (from, to) in _section.DrivesOf(order))
        {
            if (geography.HasPlace(from) && geography.HasPlace(to))
            {
                validation.NeedLeg(order, geography.Place(from), geography.Place(to));
            }
        }
    }

    // A huge order is fine as long as the vehicles and slots keep the plan small.
    private void LimitBoxes()
    {
        var smallest = Math.Min(_section.PalletsPer20, _section.PalletsPer40);
        if (smallest <= 0)
        {
            return;
        }

        var atOnce = scenario.Fleets.Where(fleet => fleet.Type is "tractor" or "truck").Sum(fleet => 2.0 * fleet.Count);
        var byRail = _section.Trains.Sum(train => Math.Min(atOnce, (double)train.Slots20 + train.Slots40));
        var needed = _section.Orders.Sum(order => Math.Ceiling(order.Pallets / smallest));
        var byRoad = _section.Orders.Sum(order => Math.Min(atOnce, Math.Ceiling(order.Pallets / smallest)));
        var boxes = Math.Min(needed, byRoad + byRail);
        if (boxes > IntermodalSection.MostBoxes)
        {
            _faults.Add(
                _section,
                nameof(_section.Orders),
                $"expected a plan of at most {IntermodalSection.MostBoxes:#,0} boxes, "
                    + $"but these pallets, vehicles and slots allow {boxes:#,0}; split the orders by period"
            );
        }
    }

    private void WarnOfIgnoredTimes()
    {
        if (scenario.Bans.Count > 0)
        {
            _faults.Warn(
                scenario,
                nameof(scenario.Bans),
                "the times of intermodal legs are fixed by trains and deadlines, so they ignore bans"
            );
        }

        if (scenario.Travel.Periods is { Count: > 0 })
        {
            _faults.Warn(
                scenario.Travel,
                nameof(scenario.Travel.Periods),
                "intermodal legs take the travel times that hold outside the periods"
            );
        }
    }

    private void WarnOfMissingKm()
    {
        var priced = scenario.Fleets.FirstOrDefault(fleet =>
            VehicleConfiguration.Types.Contains(fleet.Type) && fleet.CostPerKm > 0
        );
        if (!validation.Geography.HasKm && priced is not null)
        {
            _faults.Warn(
                priced,
                nameof(priced.CostPerKm),
                $"{validation.SourceOfKm} has no km, so intermodal legs cost only costPerUse"
            );
        }
    }

    private void WarnOfUnusedFleets()
    {
        var unused = scenario
            .Fleets.Where(fleet => fleet.Type.Length > 0 && !VehicleConfiguration.Types.Contains(fleet.Type))
            .Where(fleet => scenario.Truckload is null || fleet.Place is null);
        foreach (var fleet in unused)
        {
            _faults.Warn(
                fleet,
                nameof(fleet.Type),
                $"no configuration uses {Words.Quote(fleet.Type)}; "
                    + $"{Spelling.Suggest(fleet.Type, VehicleConfiguration.Types)}"
            );
        }
    }
}
