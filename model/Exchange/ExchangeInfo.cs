namespace FreightMarket.Model.Exchange;

/// <summary>What the rest of the program needs to know about the exchange.</summary>
internal sealed class ExchangeInfo : ISectionInfo
{
    public string Name => "exchange";

    public bool IsIn(Scenario scenario) => scenario.Exchange is not null;

    public IEnumerable<Located> Locations(Scenario scenario) =>
        [
            .. scenario.Exchange!.Carriers,
            .. scenario.Exchange.Fleets.Where(fleet => fleet.HasLocation),
            .. scenario.Exchange.Shipments.SelectMany(shipment => new[] { shipment.Pickup(), shipment.Delivery() }),
        ];

    public IEnumerable<IClassedVehicles> Fleets(Scenario scenario) => scenario.Exchange!.Fleets;

    public IEnumerable<Figure> Figures(RunResult result) =>
        result.Exchange is not { } exchange
            ? []
            :
            [
                .. FiguresOf(exchange, "exchange"),
                new("exchange.unserved", exchange.Unserved.Count),
                new("exchange.routes", exchange.Routes.Count),
                new("exchange.resales", exchange.Resales.Count),
                .. exchange is { Days.Count: > 1, Mean: { } mean } ? FiguresOf(mean, "exchange.mean") : [],
            ];

    /// <summary>
    /// Under a dispatcher nobody is paid, so the shippers' spending and the profits are null here. Otherwise a
    /// comparison with a market would show a saving for shippers and a loss for carriers.
    /// </summary>
    private static IEnumerable<Figure> FiguresOf(ExchangeFigures figures, string path)
    {
        var isPaid = figures.TotalProfit is not null;
        foreach (var (name, value) in figures.Overall())
        {
            if (figures.HindsightCost is not null || !name.StartsWith("hindsight", StringComparison.Ordinal))
            {
                yield return new Figure($"{path}.{name}", isPaid || name != "shipperSpend" ? value : null);
            }
        }

        foreach (var carrier in figures.Carriers)
        {
            yield return new Figure($"{path}.carriers.{carrier.Id}.profit", isPaid ? carrier.Profit : null);
            yield return new Figure($"{path}.carriers.{carrier.Id}.shipments", carrier.Shipments);
        }
    }
}
