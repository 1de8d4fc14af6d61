using FreightMarket.Model.City;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.City;

internal sealed class CityValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private static readonly string[] FreightSections = ["market", "retail", "intermodal", "truckload"];

    private readonly CitySection _city = scenario.City!;
    private readonly Faults _faults = validation.Faults;
    private readonly Geography _geography = validation.Geography;

    public void Validate()
    {
        ValidateZones();
        if (_city.Demand is { } demand)
        {
            ValidateDemand(demand);
            ValidateTraders(demand);
            NeedLegs(demand);
        }
        else if (!RunTotals.AppliesTo(scenario) && _faults.Errors.Count == 0)
        {
            _faults.Add(
                _city,
                null,
                "expected demand, or one of the sections market, retail, intermodal and truckload beside the city"
            );
        }
        else if (_city.Zones.FirstOrDefault(zone => zone.Consumption > 0) is { } zone)
        {
            _faults.Warn(zone, nameof(zone.Consumption), "without city.demand, consumption changes nothing");
        }

        if (_city.Emissions is { } emissions)
        {
            ValidateEmissions(emissions);
        }

        if (_city.Coupling is not null && scenario.Travel.Metric != TravelMetric.Network)
        {
            _faults.Add(
                _city,
                nameof(_city.Coupling),
                "expected the travel metric network: only its roads can be congested"
            );
        }
    }

    private void ValidateZones()
    {
        validation.UniqueIds(_city.Zones, "zone");
        var ownSites = ZonePolicies.OwnRows(scenario).Select(row => row.Id).ToHashSet();
        var zoneOf = new Dictionary<string, Zone>();
        foreach (
            var (zone, name) in _city.Zones.SelectMany(zone =>
                (zone.Places ?? []).Distinct().Select(name => (zone, name))
            )
        )
        {
            if (
                (ownSites.Contains(name) || validation.KnownPlace(zone, nameof(zone.Places), name))
                && !zoneOf.TryAdd(name, zone)
            )
            {
                var other = Words.Quote(zoneOf[name].Id);
                _faults.Add(
                    zone,
                    nameof(zone.Places),
                    $"expected each site in one zone, but {Words.Quote(name)} is also in {other}"
                );
            }
        }

        if (
            scenario is { Travel.Metric: TravelMetric.Network, Policy.Cordon: { Places: { } inside } cordon }
            && inside.FirstOrDefault(ZonePolicies.ZoneNames(scenario, _geography).Contains) is { } named
        )
        {
            _faults.Add(
                cordon,
                nameof(cordon.Places),
                $"the zone {Words.Quote(named)} holds sites, not roads; expected centre and radiusKm"
            );
        }
    }

    private void ValidateDemand(DemandSettings demand)
    {
        foreach (var window in demand.Windows)
        {
            validation.InOrder(window, nameof(window.From), window.From, nameof(window.To), window.To);
        }

        var consumption = _city.Zones.Sum(zone => zone.Consumption);
        if (consumption == 0)
        {
            _faults.Warn(_city, nameof(_city.Zones), "no zone has any consumption, so no stops are derived");
            return;
        }

        (string Field, int Rows)[] tables =
        [
            (nameof(demand.Shops), demand.Shops.Count),
            (nameof(demand.Suppliers), demand.Suppliers.Count),
        ];
        foreach (var (field, _) in tables.Where(table => table.Rows == 0))
        {
            _faults.Add(demand, field, "expected at least one row, since the zones consume");
        }

        if (_faults.Errors.Count == 0 && CountConsignments(demand) is > DemandSettings.MostConsignments and var count)
        {
            _faults.Add(
                demand,
                nameof(demand.ConsignmentSize),
                $"makes {count:G6} consignments; expected at most {DemandSettings.MostConsignments}"
            );
        }
    }

    private double CountConsignments(DemandSettings demand)
    {
        var sales = Attraction.Sales(scenario);
        return demand.Shops.Sum(shop =>
            Math.Ceiling(sales.GetValueOrDefault(shop.Id) / (shop.ConsignmentSize ?? demand.ConsignmentSize))
        );
    }

    private void ValidateTraders(DemandSettings demand)
    {
        var places = scenario.Places.Select(place => place.Id).ToHashSet();
        var owners = scenario.Retail?.Owners().Select(owner => owner.Id).ToHashSet() ?? [];
        validation.UniqueIds(demand.Traders(), "shop or supplier");
        foreach (var trader in demand.Traders())
        {
            validation.InOrder(trader, nameof(trader.Opens), trader.Opens, nameof(trader.Closes), trader.Closes);
            if (trader is { Vehicles: > 0, Capacity: 0 })
            {
                _faults.Add(trader, nameof(trader.Capacity), "expected a number above 0, since it has vehicles");
            }

            if (owners.Contains(trader.Id))
            {
                _faults.Add(
                    trader,
                    nameof(trader.Id),
                    "expected an id that no retailer or carrier of the retail section has"
                );
            }

            if (trader.Place is null && places.Contains(trader.Id) && _geography is not MatrixGeography)
            {
                _faults.Add(
                    trader,
                    nameof(trader.Id),
                    "a place has this id too; expected another id, or that place as its location"
                );
            }
        }

        if (
            demand.Suppliers.Count > 0
            && demand.Suppliers.All(supplier => supplier.Vehicles == 0)
            && demand.Shops.FirstOrDefault(shop => shop.Vehicles == 0) is { } stranded
        )
        {
            _faults.Warn(
                stranded,
                nameof(stranded.Vehicles),
                "neither it nor any supplier has vehicles, so its consignments stay unserved"
            );
        }
    }

    // Another seed or policy makes other choices, so every drive that one of them could need is asked for.
    private void NeedLegs(DemandSettings demand)
    {
        if (_geography is not MatrixGeography)
        {
            return;
        }

        Site[] zones = [.. _city.Zones.Where(zone => zone.Consumption > 0).Select(_geography.Locate)];
        Site[] suppliers = [.. demand.Suppliers.Select(_geography.Locate)];
        foreach (var shop in demand.Shops)
        {
            var site = _geography.Locate(shop);
            Array.ForEach(zones, zone => validation.NeedLeg(shop, zone, site));
            Array.ForEach(suppliers, supplier => validation.NeedLegs(shop, [supplier, site]));
        }

        validation.NeedLegs(demand, demand.Shops.Any(shop => shop.Vehicles > 0) ? suppliers : []);
        validation.NeedLegs(
            demand,
            demand.Suppliers.Any(supplier => supplier.Vehicles > 0) ? demand.Shops.Select(_geography.Locate) : []
        );
    }

    private void ValidateEmissions(Emissions emissions)
    {
        validation.UniqueIds(emissions.Sections, "section");
        foreach (var row in emissions.Sections)
        {
            validation.Known(row, nameof(row.Id), row.Id, new KnownIds("section", FreightSections));
        }

        if (!_geography.HasKm)
        {
            _faults.Add(_city, nameof(_city.Emissions), "expected km in travel.legs: the factors are for a km");
            return;
        }

        foreach (
            var train in emissions.RailKgPerTeuKm > 0 && _faults.Errors.Count == 0
                ? scenario.Intermodal?.Trains ?? []
                : []
        )
        {
            if (
                _geography.HasPlace(train.Origin)
                && _geography.HasPlace(train.Destination)
                && RunTotals.RailKm(_geography, train) is null
            )
            {
                _faults.Add(
                    train,
                    null,
                    "expected a road between its terminals, or their coordinates, to find the km of its emissions"
                );
            }
        }
    }
}
