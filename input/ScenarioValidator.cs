using FreightMarket.Input.City;
using FreightMarket.Input.Intermodal;
using FreightMarket.Input.Market;
using FreightMarket.Input.Network;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Retail;
using FreightMarket.Input.Truckload;
using FreightMarket.Model.City;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market;
using FreightMarket.Model.Network;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Input;

/// <summary>Validates travel, the common tables and the policy, then has each section validate itself.</summary>
internal static class ScenarioValidator
{
    public static void Validate(Scenario scenario, Faults faults)
    {
        var validation = new Validation(faults, Geography.Of(scenario));
        ISectionInfo[] sections = [.. Sections.In(scenario)];
        Located[] rows = [.. sections.SelectMany(section => section.Locations(scenario))];
        if (sections.Length == 0 && faults.Errors.Count == 0)
        {
            faults.Add(
                scenario,
                null,
                "expected at least one of the sections market, retail, intermodal and truckload"
            );
        }

        ValidateTravel(scenario.Travel, faults);
        ValidateLocations(scenario, rows, validation);
        ValidateFleets(scenario, validation);
        ValidatePolicies(scenario, rows, validation);
        foreach (var section in sections)
        {
            ValidatorOf(section, scenario, validation).Validate();
        }
    }

    private static ISectionValidator ValidatorOf(ISectionInfo section, Scenario scenario, Validation validation) =>
        section switch
        {
            NetworkInfo => new NetworkValidator(scenario, validation),
            MarketInfo => new MarketValidator(scenario, validation),
            RetailInfo => new RetailValidator(scenario, validation),
            IntermodalInfo => new IntermodalValidator(scenario, validation),
            TruckloadInfo => new TruckloadValidator(scenario, validation),
            CityInfo => new CityValidator(scenario, validation),
            _ => throw new ArgumentException($"The section {section.Name} has no validator.", nameof(section)),
        };

    private static void ValidateTravel(TravelSettings travel, Faults faults)
    {
        var isFormula = travel.Metric is not (TravelMetric.Matrix or TravelMetric.Network);
        var metric = Json.Name(travel.Metric);
        if (isFormula && travel.SpeedKmh is null)
        {
            faults.Add(travel, nameof(travel.SpeedKmh), $"missing; the {metric} metric expects a speed above 0");
        }

        foreach (var field in Field.Of(typeof(TravelSettings)).Where(field => !field.IsDefault(field.Get(travel))))
        {
            var isUsed = field.Name switch
            {
                "metric" => true,
                "speedKmh" or "detour" => isFormula,
                "legs" => travel.Metric == TravelMetric.Matrix,
                _ => travel.Metric == TravelMetric.Network,
            };
            if (!isUsed)
            {
                faults.Warn(travel, field.Name, $"the {metric} metric does not use it");
            }
        }

        if (travel.Metric == TravelMetric.Matrix)
        {
            ValidateLegs(travel, faults);
        }
    }

    private static void ValidateLegs(TravelSettings travel, Faults faults)
    {
        if (travel.Legs is null)
        {
            faults.Add(
                travel,
                nameof(travel.Legs),
                "missing; the matrix metric expects a table with from, to and minutes"
            );

            // Every leg would be reported as missing next.
            faults.ThrowIfAny();
            return;
        }

        var first = new Dictionary<(string, string), MatrixLeg>();
        var someHaveKm = travel.Legs.Any(leg => leg.Km is not null);
        foreach (var leg in travel.Legs.Where(leg => leg.From.Length > 0 && leg.To.Length > 0))
        {
            if (!first.TryAdd((leg.From, leg.To), leg))
            {
                faults.Add(
                    leg,
                    null,
                    $"expected one leg from {Words.Quote(leg.From)} to {Words.Quote(leg.To)}, but another is at "
                        + faults.OriginOf(first[(leg.From, leg.To)])
                );
            }

            if (someHaveKm && leg.Km is null)
            {
                faults.Add(leg, nameof(leg.Km), "missing; expected km on every leg or on none");
            }
        }
    }

    private static void ValidateLocations(Scenario scenario, Located[] rows, Validation validation)
    {
        validation.UniqueIds(scenario.Places, "place");
        foreach (var row in scenario.Places.Concat(rows))
        {
            if (row.Place is null)
            {
                LocationValidator.Validate(row, validation);
            }
            else if (row is Place)
            {
                validation.Faults.Add(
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
                validation.Faults.Warn(
                    row,
                    nameof(row.Place),
                    "the row also has a location of its own, which is not used"
                );
            }
        }
    }

    private static void ValidateFleets(Scenario scenario, Validation validation)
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

    private static void ValidatePolicies(Scenario scenario, Located[] rows, Validation validation)
    {
        var ownSites = rows.Where(row => row.Place is null).Select(row => row.Id).ToHashSet();
        foreach (var ban in scenario.Bans)
        {
            validation.InOrder(ban, nameof(ban.From), ban.From, nameof(ban.To), ban.To);
            KnownSites(ban, ban.Places);
        }

        if (scenario.Policy is { ChargePerKm: > 0 } policy && !validation.Geography.HasKm)
        {
            validation.Faults.Add(
                policy,
                nameof(policy.ChargePerKm),
                "expected km in travel.legs: without distances there is nothing to charge"
            );
        }

        if (scenario.Policy?.Cordon is { } cordon)
        {
            KnownSites(cordon, cordon.Places ?? []);
            ValidateCordon(cordon, validation);
        }

        void KnownSites(object row, IEnumerable<string> names)
        {
            foreach (var name in names.Where(name => !ownSites.Contains(name)))
            {
                validation.KnownPlace(row, "places", name);
            }
        }
    }

    private static void ValidateCordon(Cordon cordon, Validation validation)
    {
        if ((cordon.Centre is null) != (cordon.RadiusKm is null))
        {
            validation.Faults.Add(
                cordon,
                cordon.Centre is null ? nameof(cordon.Centre) : nameof(cordon.RadiusKm),
                "missing; expected centre and radiusKm together"
            );
        }
        else if (cordon is { Centre: null, Places: null })
        {
            validation.Faults.Add(cordon, null, "expected places, or centre and radiusKm, to say what lies inside");
        }
        else if (
            validation.KnownPlace(cordon, nameof(cordon.Centre), cordon.Centre)
            && validation.Geography.Place(cordon.Centre!) is { Plane: null, Globe: null }
        )
        {
            validation.Faults.Add(
                cordon,
                nameof(cordon.Centre),
                "expected a place with coordinates; or list the places inside instead"
            );
        }
    }
}
