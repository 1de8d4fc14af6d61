using FreightMarket.Model.Retail;

namespace FreightMarket.Input;

/// <summary>Finds the faults in a table of fleets that retail and the exchange have in common.</summary>
internal sealed class FleetRowValidator(IReadOnlyList<RetailFleet> fleets, Validation validation)
{
    private readonly Faults _faults = validation.Faults;

    public void Validate(RetailFleet fleet)
    {
        validation.NeedKm(fleet, nameof(fleet.CostPerKm), fleet.CostPerKm > 0, "the cost is for a km");
        validation.NeedKm(fleet, nameof(fleet.RangeKm), fleet.RangeKm is not null, "the range is in km");
        var (after, minutes) = (nameof(fleet.BreakAfterMinutes), nameof(fleet.BreakMinutes));
        var (given, missing) = fleet.BreakMinutes is null ? (after, minutes) : (minutes, after);
        if (fleet.BreakAfterMinutes is null != fleet.BreakMinutes is null && !_faults.IsUnreadable(fleet, missing))
        {
            _faults.AddMissing(fleet, missing, $"missing; expected a number, since {Json.Field(given)} is given");
        }
    }

    /// <summary>Warns of the classes that some loads name and no fleet has, once for each name.</summary>
    public void WarnOfUnknownClasses<T>(IEnumerable<T> loads, Func<T, IReadOnlyList<string>?> classesOf)
        where T : notnull
    {
        string[] classes = [.. fleets.Select(fleet => fleet.Class).OfType<string>().Distinct()];
        var named = loads.SelectMany(load => classesOf(load) ?? [], (load, name) => (Load: load, Name: name));
        foreach (var (load, name) in named.DistinctBy(pair => pair.Name))
        {
            validation.WarnOfUnknownClasses(load, "classes", [name], classes);
        }
    }

    /// <summary>A limit that no load counts against most often means that a column of the loads was left out.</summary>
    /// <param name="noun">What the section calls a load.</param>
    public void WarnOfIdleLimits(string noun, IReadOnlyList<(double? Kg, double? M3)> loads)
    {
        Warn(nameof(RetailFleet.MaxKg), fleet => fleet.MaxKg, "kg", loads.All(load => load.Kg is null));
        Warn(nameof(RetailFleet.MaxM3), fleet => fleet.MaxM3, "m3", loads.All(load => load.M3 is null));

        void Warn(string field, Func<RetailFleet, double?> limit, string measure, bool isIdle)
        {
            if (loads.Count > 0 && isIdle && fleets.FirstOrDefault(fleet => limit(fleet) is not null) is { } limited)
            {
                _faults.Warn(limited, field, $"it limits nothing, since no {noun} has {measure}");
            }
        }
    }

    public void WarnOfFreeFleet()
    {
        if (fleets.FirstOrDefault(fleet => fleet is { CostPerUse: 0, CostPerKm: 0, CostPerHour: 0 }) is { } free)
        {
            _faults.Warn(
                free,
                null,
                "it has no costPerUse, costPerKm or costPerHour, so nothing keeps its routes short"
            );
        }
    }
}
