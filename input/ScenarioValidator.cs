using FreightMarket.Input.City;
using FreightMarket.Input.Exchange;
using FreightMarket.Input.Intermodal;
using FreightMarket.Input.Market;
using FreightMarket.Input.Network;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Retail;
using FreightMarket.Input.Truckload;
using FreightMarket.Model.City;
using FreightMarket.Model.Exchange;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market;
using FreightMarket.Model.Network;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Input;

/// <summary>Validates travel and the common tables, then has the policy and each section validated.</summary>
internal sealed class ScenarioValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly Faults _faults = validation.Faults;
    private readonly ISectionInfo[] _sections = [.. Sections.In(scenario)];

    /// <summary>The rows of all sections that have a location.</summary>
    private Located[] LocatedRows => field ??= [.. _sections.SelectMany(section => section.Locations(scenario))];

    public void Validate()
    {
        NeedSection();
        ValidateTravel();
        new SpeedFactorValidator(scenario, _faults).Validate();
        ValidateLocations();
        ValidateFleets();
        new PolicyValidator(scenario, validation, LocatedRows).Validate();
        foreach (var section in _sections)
        {
            ValidatorOf(section).Validate();
        }
    }

    private void NeedSection()
    {
        if (_sections.Length == 0 && _faults.Errors.Count == 0)
        {
            _faults.Add(
                scenario,
                null,
                "expected at least one of the sections market, exchange, retail, intermodal and truckload"
            );
        }
    }

    private ISectionValidator ValidatorOf(ISectionInfo section) =>
        section switch
        {
            NetworkInfo => new NetworkValidator(scenario, validation),
            MarketInfo => new MarketValidator(scenario, validation),
            ExchangeInfo => new ExchangeValidator(scenario, validation),
            RetailInfo => new RetailValidator(scenario, validation),
            IntermodalInfo => new IntermodalValidator(scenario, validation),
            TruckloadInfo => new TruckloadValidator(scenario, validation),
            CityInfo => new CityValidator(scenario, validation),
            _ => throw new ArgumentException($"The section {section.Name} has no validator.", nameof(section)),
        };

    private void ValidateTravel()
    {
        var travel = scenario.Travel;
        var isFormula = travel.Metric is not (TravelMetric.Matrix or TravelMetric.Network);
        var metric = Json.Name(travel.Metric);
        if (isFormula && travel.SpeedKmh is null)
        {
            _faults.AddMissing(
                travel,
                nameof(travel.SpeedKmh),
                $"missing; the {metric} metric expects a speed above 0"
            );
        }

        foreach (var field in Field.Of(typeof(TravelSettings)).Where(field => !field.IsDefault(field.Get(travel))))
        {
            var isUsed = field.Name switch
            {
                "metric" or "speedFactors" => true,
                "speedKmh" => travel.Metric != TravelMetric.Matrix,
                "detour" => isFormula,
                "legs" or "legsKm" => travel.Metric == TravelMetric.Matrix,
                _ => travel.Metric == TravelMetric.Network,
            };
            if (!isUsed)
            {
                _faults.Warn(travel, field.Name, $"the {metric} metric does not use it");
            }
            else if (field.Name is "vehicle" or "speeds" or "delays" && travel.Osm is null)
            {
                _faults.Warn(travel, field.Name, "only a map in travel.osm uses it");
            }
        }

        if (travel.Metric == TravelMetric.Matrix)
        {
            ValidateLegs(travel);
        }
    }

    private void ValidateLegs(TravelSettings travel)
    {
        if (travel.Legs is null)
        {
            _faults.AddMissing(
                travel,
                nameof(travel.Legs),
                "missing; the matrix metric expects a table with from, to and minutes"
            );

            // Every leg would be reported as missing next.
            _faults.ThrowIfAny();
            return;
        }

        var legs = LegColumns.Of(travel.Legs);
        var unnamed = legs.IndexOf("");
        for (var row = 0; row < legs.Count; row++)
        {
            var (from, to) = legs.Ends(row);
            if (from == unnamed || to == unnamed)
            {
                continue;
            }

            var first = legs.Find(from, to);
            if (first != row)
            {
                _faults.Add(
                    _faults.OriginOf(legs, row),
                    null,
                    $"expected one leg from {Words.Quote(legs[row].From)} to {Words.Quote(legs[row].To)}, "
                        + $"but another is at {_faults.OriginOf(legs, first)}"
                );
            }

            if (legs.LegsWithKm > 0 && legs.Km(row) is null)
            {
                _faults.AddMissing(
                    _faults.OriginOf(legs, row),
                    nameof(MatrixLeg.Km),
                    "missing; expected km on every leg or on none"
                );
            }
        }
    }

    private void ValidateLocations()
    {
        validation.UniqueIds(scenario.Places, "place");
        foreach (var row in scenario.Places.Concat(LocatedRows))
        {
            if (row.Place is null)
            {
                LocationValidator.Validate(row, validation);
            }
            else if (row is Place)
            {
                _faults.Add(
                    row,
                    nameof(row.Place),
                    "expected a place to have its own location, not to name another place"
                );
            }
            else if (
                validation.KnownPlace(row, nameof(row.Place), row.Place)
                && ((row.X ?? row.Y ?? row.Lat ?? row.Lon) is not null || row.Node is not null)
            )
            {
                _faults.Warn(row, nameof(row.Place), "the row also has a location of its own, which is not used");
            }
        }
    }

    private void ValidateFleets()
    {
        var carriers = validation.UniqueIds(scenario.Carriers, "carrier");
        validation.UniqueIds(scenario.Fleets, "fleet");
        foreach (var carrier in scenario.Carriers)
        {
            foreach (var terminal in carrier.Terminals ?? [])
            {
                validation.KnownPlace(carrier, nameof(carrier.Terminals), terminal);
            }
        }

        foreach (var fleet in scenario.Fleets)
        {
            validation.Known(fleet, nameof(fleet.Carrier), fleet.Carrier, carriers);
            validation.KnownPlace(fleet, nameof(fleet.Place), fleet.Place);
        }
    }
}
