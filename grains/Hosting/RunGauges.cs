using System.Diagnostics.Metrics;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Model.Market;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// The metrics of the runs whose grains live on this silo. A run borrows one of a few numbers, the value of the label
/// `slot`, and shows under it until another run needs the number. So the series stay bounded however many runs pass.
/// </summary>
internal sealed class RunGauges : IDisposable
{
    public const int RunsShown = 16;
    public const int CompaniesShown = 50;
    public const int PricesShown = 20;

    private readonly Lock _lock = new();
    private readonly List<ShownRun> _shown = [];
    private readonly HashSet<string> _running = [];
    private readonly List<ShownExperiment> _experiments = [];
    private readonly Dictionary<JobState, int> _ended = new()
    {
        [JobState.Done] = 0,
        [JobState.Failed] = 0,
        [JobState.Cancelled] = 0,
    };
    private readonly RenewedGauges _named;
    private readonly Counter<long> _rounds;
    private readonly Counter<long> _transfers;
    private readonly Counter<double> _roundSeconds;

    public RunGauges(Meter meter)
    {
        _rounds = meter.CreateCounter<long>("freightmarket.rounds", description: "Rounds finished, by section.");
        _transfers = meter.CreateCounter<long>(
            "freightmarket.transfers",
            description: "Nodes or resources that changed hands, by section."
        );
        _roundSeconds = meter.CreateCounter<double>(
            "freightmarket.rounds.time",
            "s",
            "Time spent in finished rounds, by section."
        );
        OfRound("round.number", "The last finished round of a run.", round => round.Round);
        OfRound("round.duration", "How long the last round took.", round => round.Seconds, "s");
        OfRound("round.transfers", "Nodes or resources that changed hands in the last round.", round =>
            round.Transfers
        );
        OfRound("contested_nodes", "Nodes, slots or vehicles that several actors wanted in the last round.", round =>
            round.Contested
        );
        OfRound("largest_gain", "The largest gain that was left to any actor in the last round.", round =>
            round.LargestGain
        );
        OfRound("objective", "The section's total profit or cost after the last round.", round => round.Objective ?? 0);
        OfRound("welfare", "The market's total profit plus what shippers gain from the price.", round => round.Welfare);
        OfRound("shipper_surplus", "What the market's shippers would have paid beyond the price.", round =>
            round.ShipperSurplus
        );
        OfRound("exchange.clock", "The exchange's time of day, in minutes after midnight.", round =>
            round.Exchange?.Time
        );
        OfRound("exchange.served_share", "The share of the released shipments that are in a route.", round =>
            round.Exchange?.ServedShare
        );
        OfRound("exchange.price", "The mean price of the shipments sold since the report before.", round =>
            round.Exchange?.MeanPrice
        );
        OfRound("exchange.day", "The last finished day of an exchange of several days.", round =>
            round.Exchange is null ? null : round.DayNumber
        );
        OfDay("market.day", "The last finished day of a market of several days.", day => day.Day);
        OfDay("market.price", "That day's price of a unit.", day => day.Price);
        OfDay("market.discounts", "What shippers were paid in that day's auction.", day => day.Discounts);
        OfDay("market.herfindahl", "The sum of the firms' squared shares on that day.", day => day.Herfindahl);
        OfDay("market.companies", "The companies in the market on that day.", day =>
            day.Companies.Count(company => company.Active)
        );
        _named = new RenewedGauges(
            RunsShown * CompaniesShown,
            (
                "freightmarket.company.profit",
                "A company's profit after the last round.",
                OfCompany(company => company.Profit)
            ),
            (
                "freightmarket.company.payments",
                "What a company has received from rivals in deals, less what it has paid them.",
                OfCompany(company => company.Payments)
            ),
            (
                "freightmarket.company.net_profit",
                "A company's profit plus its payments, less its discounts and its fixed cost.",
                OfCompany(company => company.NetProfit)
            ),
            (
                "freightmarket.company.share",
                "A company's share of the quantity carried, from 0 to 1.",
                OfCompany(company => company.Share)
            ),
            (
                "freightmarket.company.bid_share",
                "The share of its values that a company bid on the last finished day.",
                Listed(() => _shown.SelectMany(BidSharesOf))
            ),
            (
                "freightmarket.scarcity_price",
                "What a train's slot or a fleet's vehicle is worth after the last round of booking.",
                Listed(() => _shown.SelectMany(PricesOf))
            ),
            (
                "freightmarket.run.info",
                "The scenario that a slot shows; 1 while it is running.",
                Listed(() =>
                    _shown.Select(run =>
                        Measure(_running.Contains(run.Id) ? 1 : 0, run.Tag, new Tag("scenario", run.Name))
                    )
                )
            )
        );
        Gauge("runs", "Runs on this silo by state; the ended ones since it started.", () =>
            RunsByState().Select(state => Measure(state.Count, new Tag("state", state.State)))
        );
        Gauge("experiment.runs", "Runs in the experiments that this silo leads.", () =>
            [Measure(_experiments.Sum(shown => shown.Runs))]
        );
        Gauge("experiment.ended_runs", "Runs that have ended in the experiments that this silo leads.", () =>
            [Measure(_experiments.Sum(shown => shown.Ended()))]
        );

        void OfRound(string name, string help, Func<Progress, double?> value, string? unit = null) =>
            Gauge(
                name,
                help,
                () =>
                    _shown.SelectMany(run =>
                        run.Latest.Values.Where(round => value(round) is not null)
                            .Select(round => Measure(value(round)!.Value, run.Tag, new Tag("section", round.Section)))
                    ),
                unit
            );

        void OfDay(string name, string help, Func<MarketDay, double?> value) =>
            Gauge(name, help, () =>
                _shown
                    .Where(run => run.Day is not null && value(run.Day) is not null)
                    .Select(run => Measure(value(run.Day!)!.Value, run.Tag))
            );

        Func<List<Measurement<double>>> OfCompany(Func<Standing, double> value) =>
            Listed(() =>
                _shown.SelectMany(run =>
                    run.Standings.Select(company =>
                        Measure(value(company), run.Tag, new Tag("company", company.Company))
                    )
                )
            );

        void Gauge(string name, string help, Func<IEnumerable<Measurement<double>>> measure, string? unit = null) =>
            meter.CreateObservableGauge($"freightmarket.{name}", Listed(measure), unit, help);

        Func<List<Measurement<double>>> Listed(Func<IEnumerable<Measurement<double>>> measure) =>
            () => Locked(() => measure().ToList());
    }

    /// <summary>Shows the run with zeros, so that its series are there before its first round ends.</summary>
    public void Start(string id, Scenario scenario)
    {
        _named.MakeRoom();
        lock (_lock)
        {
            _running.Add(id);
            TakeNumber(id, scenario.Name);
        }

        Report(id, new Progress(Sections.In(scenario).First().Name, 0, ""));
    }

    public void Report(string id, Progress round)
    {
        var section = new Tag("section", round.Section);
        _rounds.Add(round.Round > 0 ? 1 : 0, section);
        _transfers.Add(round.Transfers, section);
        _roundSeconds.Add(round.Seconds, section);
        _named.MakeRoom();
        lock (_lock)
        {
            if (_shown.Find(run => run.Id == id) is { } run)
            {
                run.Day = round.Day ?? run.Day;
                run.Latest[round.Section] = round.WithoutTables() with { Prices = [.. round.Prices.Take(PricesShown)] };
                if (round.Standings.Count > 0)
                {
                    run.Standings = [.. round.Standings.Take(CompaniesShown)];
                }
            }
        }
    }

    public void End(string id, JobState state)
    {
        lock (_lock)
        {
            _running.Remove(id);
            _ended[state]++;
        }
    }

    /// <summary>Records that the run's grain has left this silo, whether or not the run has ended.</summary>
    public void Leave(string id) => Locked(() => _running.Remove(id));

    public IDisposable StartExperiment(int runs, Func<int> ended, Func<int> inFlight)
    {
        var experiment = new ShownExperiment(this, runs, ended, inFlight);
        lock (_lock)
        {
            _experiments.Add(experiment);
        }

        return experiment;
    }

    public void Dispose() => _named.Dispose();

    private static Measurement<double> Measure(double value, params Tag[] tags) => new(value, tags);

    private static IEnumerable<Measurement<double>> BidSharesOf(ShownRun run) =>
        (run.Day?.Companies ?? [])
            .Take(CompaniesShown)
            .Where(company => company.BidShare is not null)
            .Select(company => Measure(company.BidShare!.Value, run.Tag, new Tag("company", company.Id)));

    private static IEnumerable<Measurement<double>> PricesOf(ShownRun run) =>
        run
            .Latest.Values.SelectMany(round => round.Prices)
            .Select(price =>
                Measure(
                    price.Price,
                    run.Tag,
                    new Tag("kind", Json.Name(price.Kind)),
                    new Tag("resource", price.Resource)
                )
            );

    /// <summary>
    /// Gives a run its earlier number, a free number, or an ended run's number. If running runs hold all the numbers,
    /// the run is not shown.
    /// </summary>
    private void TakeNumber(string id, string name)
    {
        var previous = _shown.Find(run => run.Id == id);
        if (previous is null && _shown.Count < RunsShown)
        {
            _shown.Add(new ShownRun(new Tag("slot", _shown.Count), id, name));
            return;
        }

        previous ??= _shown.Find(run => !_running.Contains(run.Id));
        if (previous is not null)
        {
            _shown.Remove(previous);
            _shown.Add(new ShownRun(previous.Tag, id, name));
        }
    }

    private IEnumerable<(string State, int Count)> RunsByState() =>
        [
            ("queued", _experiments.Sum(shown => shown.Runs - shown.Ended() - shown.InFlight())),
            ("running", _running.Count),
            .. _ended.Select(ended => (Json.Name(ended.Key), ended.Value)),
        ];

    private T Locked<T>(Func<T> use)
    {
        lock (_lock)
        {
            return use();
        }
    }

    private sealed record ShownRun(Tag Tag, string Id, string Name)
    {
        public Dictionary<string, Progress> Latest { get; } = [];

        public MarketDay? Day { get; set; }

        public IReadOnlyList<Standing> Standings { get; set; } = [];
    }

    private sealed record ShownExperiment(RunGauges Owner, int Runs, Func<int> Ended, Func<int> InFlight) : IDisposable
    {
        public void Dispose() => Owner.Locked(() => Owner._experiments.Remove(this));
    }
}
