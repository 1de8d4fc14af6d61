using FreightMarket.Model.Exchange;
using FreightMarket.Reports.Exchange;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The exchange's part of report.html.</summary>
internal sealed class ExchangeChapter(FinishedRun run, ExchangeResult result)
    : SectionChapter(run, "exchange", new ExchangeReport())
{
    private const int Empty = 0;
    private const int Loaded = 1;
    private const int Serving = 2;
    private const int Resting = 3;
    private const int SheetsListed = 200;
    private const int MostPoints = 100;

    private static readonly LegendKey[] Activities =
    [
        new("driving empty", Colour.Orange),
        new("driving loaded", Colour.Blue),
        new("pickup or delivery", Colour.Black),
        new("driver's break", Colour.Pink),
    ];

    private readonly ExchangeIndex _index = new(run.Scenario, run.Geography);
    private readonly ExchangeMap _map = new(run.Scenario, run.Geography);
    private readonly List<(int Number, ExchangeRoute Route)> _routes = ExchangeReport.NumberedRoutes(result);

    private bool HasDays => result.Days.Count > 1;

    private bool IsPaid { get; } = ExchangeReport.HasRevenue(run.Scenario.Exchange!);

    private ExchangeFigures Figures => HasDays ? result.Mean! : result;

    public static BarsPanel Profits(IEnumerable<(string Carrier, double Profit)> carriers, ExchangeMap map) =>
        BarsPanel.Of(
            "Who earned what",
            "profit",
            carriers
                .OrderByDescending(row => row.Profit)
                .Select(row => new Bar(row.Carrier, row.Profit) { Colour = map.ColourOf(row.Carrier) })
        );

    protected override MapPanel DrawMap() => _map.Day(result);

    protected override IEnumerable<Tile?> Tiles() =>
        [
            IsPaid ? Tile.Amount("Carriers' profit", Figures.TotalProfit) : null,
            IsPaid ? Tile.Amount("Shippers paid", Figures.ShipperSpend) : null,
            Tile.Amount("Total cost", Figures.TotalCost),
            Tile.Amount("Cost with hindsight", Figures.HindsightCost),
            Tile.Share("Shipments served", Figures.ServedShare),
            Tile.Share("Km driven empty", Figures.EmptyShare),
        ];

    protected override IEnumerable<Panel?> Panels(Summary summary) =>
        [
            IsPaid ? Profits(Figures.Carriers.Select(books => (books.Id, books.Profit)), _map) : null,
            TablePanel.Of(HasDays ? "The carriers' books, for a mean day" : "The carriers' books", summary.Table!),
            .. HasDays ? DayCharts() : [],
            Map!.Lightened() with
            {
                Title = OfDay("The day"),
                Day = _map.Replay(result),
                Note = "Play the day, or move the slider. At its end, the map shows every route.",
            },
            Prices(),
            TimelinePanel.Of(
                OfDay("Each vehicle's day"),
                result.Routes.Any(route => route.Breaks.Count > 0) ? Activities : Activities[..Resting],
                _routes.Select(Timeline)
            ) with
            {
                Note = "A vehicle waits in the gaps.",
            },
            ChoicePanel.Of(
                OfDay("Driver's sheets"),
                "Route",
                _routes.Select(row => TablePanel.Of(NameOf(row), new DriverSheets(_index).Of(row.Route).InWords())),
                SheetsListed
            ) with
            {
                Wide = true,
            },
            TablePanel.Of(OfDay("Unserved shipments"), ExchangeReport.UnservedTable(result)) with
            {
                Wide = true,
            },
        ];

    private static string NameOf((int Number, ExchangeRoute Route) row) => $"{row.Route.Carrier}, route {row.Number}";

    private string OfDay(string title) => HasDays ? $"{title} (the last day)" : title;

    private CurvesPanel Prices()
    {
        var sold = result.Awards.Where(award => award.Carrier is not null).ToList();
        var hours = sold.GroupBy(award => Math.Floor(award.Time / 60)).ToList();
        return new CurvesPanel(
            OfDay("Prices through the day"),
            Axis.Time,
            new Axis("money a shipment", AxisScale.FromZero),
            Curve.Of("price of a shipment", Colour.Sky, sold.Select(award => (award.Time, award.Price)), Stroke.Dots),
            Curve.Of("mean price in the hour", Colour.Blue, hours.Select(hour => ByHour(hour, award => award.Price))),
            Curve.Of(
                "winners' mean cost",
                Colour.Orange,
                hours.Select(hour => ByHour(hour, award => award.Bids[0].Cost))
            )
        )
        {
            Wide = true,
        };

        static (double, double?) ByHour(IEnumerable<ExchangeAward> hour, Func<ExchangeAward, double?> amount) =>
            (hour.Average(award => award.Time), hour.Average(amount));
    }

    private Panel[] DayCharts()
    {
        var length = ((result.Days.Count - 1) / MostPoints) + 1;
        var stretches = result.Days.Chunk(length).ToList();
        var carriers = _map.Keys.Take((int)Colour.Grey).Index().ToList();
        return
        [
            Chart(
                "Cost and spending by day",
                "money a day",
                Line("total cost", Colour.Blue, day => day.TotalCost),
                Line("shippers paid", Colour.Orange, day => IsPaid ? day.ShipperSpend : null),
                Line("cost with hindsight", Colour.Green, day => day.HindsightCost)
            ),
            ByCarrier("Profits by day", "profit", books => IsPaid ? books.Profit : null),
            ByCarrier("Learners' markups by day", "share of the largest markup", books => books.MarkupShare),
        ];

        Curve Line(string name, Colour colour, Func<ExchangeDay, double?> value) =>
            Curve.Of(name, colour, stretches.Select(days => ((double)days[^1].Day, days.Average(value))));

        CurvesPanel ByCarrier(string title, string unit, Func<CarrierBooks, double?> value) =>
            Chart(
                title,
                unit,
                [.. carriers.Select(key => Line(key.Item.Name, key.Item.Colour, day => value(day.Carriers[key.Index])))]
            ) with
            {
                Omitted =
                    _map.Keys.Count > carriers.Count ? $"Only the first {carriers.Count} carriers are shown." : null,
            };

        CurvesPanel Chart(string title, string unit, params Curve[] curves) =>
            new(title, Axis.Day, new Axis(unit, AxisScale.FromZero), curves)
            {
                Note = length > 1 ? $"Each point is a mean of up to {length:N0} days." : null,
            };
    }

    private TimelineRow Timeline((int Number, ExchangeRoute Route) row)
    {
        var route = row.Route;
        var drives = _index
            .Legs(route)
            .Select(
                (leg, position) =>
                    new Period(
                        leg.IsEmpty ? Empty : Loaded,
                        leg.Departure!.Value,
                        route.Stops.ElementAtOrDefault(position)?.Arrival ?? route.Return,
                        $"to {leg.To.Name}"
                    )
            );
        var services = route.Stops.Select(stop => new Period(
            Serving,
            stop.Start,
            stop.Start + _index.EndOf(stop).Minutes,
            $"{Json.Name(stop.Kind)} of {stop.Shipment}"
        ));
        return new(
            NameOf(row),
            [.. drives, .. services, .. route.Breaks.Select(rest => new Period(Resting, rest.Start, rest.End))]
        );
    }
}
