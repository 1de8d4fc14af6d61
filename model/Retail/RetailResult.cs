namespace FreightMarket.Model.Retail;

/// <summary>
/// The routes of all owners. Our own results fill every optional field, but km where the matrix has none.
/// </summary>
internal sealed record RetailResult
{
    /// <summary>In minutes: travel, operation, penalties and charges.</summary>
    public required double TotalCost { get; init; }

    public double? TravelMinutes { get; init; }

    public double? OperationMinutes { get; init; }

    /// <summary>For waiting and for late arrivals.</summary>
    public double? Penalties { get; init; }

    /// <summary>The money that the policy takes. It enters the cost through the value of time.</summary>
    public double? Charges { get; init; }

    public double? Km { get; init; }

    public double? EmptyKm { get; init; }

    public IReadOnlyList<RetailRoute> Routes { get; init; } = [];

    public IReadOnlyList<UnservedStop> Unserved { get; init; } = [];

    /// <summary>Joins the owners' plans. Unserved stops come in the scenario's order.</summary>
    public static RetailResult Of(RetailSection section, bool hasKm, IReadOnlyList<OwnerPlan> plans)
    {
        RetailRoute[] routes = [.. plans.SelectMany(plan => plan.Routes)];
        var unserved = plans.SelectMany(plan => plan.Unserved).ToLookup(row => row.Stop);
        return new RetailResult
        {
            TotalCost = routes.Sum(route => route.Cost),
            TravelMinutes = routes.Sum(route => route.TravelMinutes),
            OperationMinutes = routes.Sum(route => route.OperationMinutes),
            Penalties = routes.Sum(route => route.Penalties),
            Charges = routes.Sum(route => route.Charges),
            Km = hasKm ? routes.Sum(route => route.Km) : null,
            EmptyKm = hasKm ? routes.Sum(route => route.EmptyKm) : null,
            Routes = routes,
            Unserved = [.. section.Stops.SelectMany(stop => unserved[stop.Id])],
        };
    }
}

/// <summary>
/// A retailer's vehicle leaves empty and fills up; a carrier's leaves with its whole load and comes back empty.
/// </summary>
internal sealed record RetailRoute
{
    public required string Owner { get; init; }

    public required double Departure { get; init; }

    public required double Cost { get; init; }

    public double? Return { get; init; }

    /// <summary>The sum of its stops' quantities.</summary>
    public double? Load { get; init; }

    public double? TravelMinutes { get; init; }

    public double? OperationMinutes { get; init; }

    public double? Penalties { get; init; }

    public double? Charges { get; init; }

    public double? Km { get; init; }

    public double? EmptyKm { get; init; }

    public IReadOnlyList<RetailVisit> Stops { get; init; } = [];
}

/// <summary>
/// The vehicle arrives, waits for the window, operates from start to end, and waits out any ban before its departure.
/// </summary>
internal sealed record RetailVisit
{
    public required string Stop { get; init; }

    public required double Arrival { get; init; }

    public double? Start { get; init; }

    public double? End { get; init; }

    public double? Departure { get; init; }

    public bool? Late { get; init; }
}
