using FreightMarket.Model.Market;
using FreightMarket.Reports.Market;

namespace FreightMarket.Reports.City;

/// <summary>What changed from one run to another, or from the runs of one scenario to those of another.</summary>
internal sealed class Comparison(RunPairs runs)
{
    private const int RowsShown = 10;

    public Comparison(RunResult before, RunResult after)
        : this(new RunPairs([before], [after])) { }

    public RunPairs Runs => runs;

    /// <summary>The two scenarios' values; null if they are not at hand.</summary>
    public (ScenarioDigest Before, ScenarioDigest After)? Digests { get; init; }

    /// <summary>The sentence that says how the scenarios differ; null if they are not at hand.</summary>
    public string? WhatWasChanged => Digests is var (was, now) ? ScenarioChanges.Sentence(was, now) : null;

    /// <summary>The sentences that say which work only one side serves or has.</summary>
    public IReadOnlyList<string> Service =>
        field ??= [
            .. new ServedWork(runs).Sentences,
            .. Digests is var (was, now)
            && new Change("goods", was.Goods, now.Goods) is { Difference: not null, Differs: true }
                ? [$"The orders come to {Words.Goods(now.Goods!.Value)} in place of {was.Goods:#,0.##}."]
                : Array.Empty<string>(),
        ];

    public Stakeholders Stakeholders => field ??= new Stakeholders(runs);

    private bool HasOtherCordon => Digests is var (was, now) && was.HasOtherCordonThan(now);

    private RunResult Before => runs.Before[0];

    private RunResult After => runs.After[0];

    /// <summary>Without any, net profits would only repeat the profits.</summary>
    private bool HasPayments =>
        new[] { Before, After }
            .SelectMany(result => result.Market?.Companies ?? [])
            .Any(company => company.NetProfit is { } net && net != company.Profit);

    private bool HasDays => Before.HasSeveralDays() || After.HasSeveralDays();

    private ComparedFirms Firms => field ??= new ComparedFirms(Before, After);

    private List<Change> Figures =>
        field ??= runs.Changes(Sections.Figures, IsZeroIfAbsent)
            .FindAll(figure => (figure.Before ?? figure.After) is not null);

    /// <summary>The main changes in words, and a table of all that changed but the companies' figures.</summary>
    public Summary Headline => field ??= MakeHeadline();

    /// <summary>Every figure of either run, changed or not.</summary>
    public Table AllFigures() => Change.ToTable("figure", Figures);

    private Summary MakeHeadline()
    {
        var figures = Figures.FindAll(figure => CompanyFigures.CompanyOf(figure.Name) is null);
        var changed = figures.FindAll(figure => figure.Differs);
        var shown = changed
            .Where(figure => HasDays || !HeadlineFigures.IsMean(figure.Name))
            .Select(figure => figure with { Name = FigureNames.Of(figure.Name) })
            .ToList();
        var clear = MainChanges().Where(change => change.IsClear).Select(ChangeSentences.Of);
        string[] findings = [.. OtherWork(), .. clear, .. Unclear()];
        var overview = Overview(changed.Count, figures.Count);
        return new Summary(
            "What changed",
            findings.Length > 0 ? [.. findings, .. Context(), Chance(), overview] : [overview, .. Context()],
            shown.Count > 0 ? Change.ToTable("figure", shown) : null
        );
    }

    /// <summary>Which work only one side serves, and what follows from that; nothing if the work is the same.</summary>
    public IEnumerable<string> OtherWork() =>
        Service.Count == 0 ? [] : [.. Service, "So the other figures are not for the same work."];

    /// <summary>The sentence that names the main figures whose change may be chance, if there are any.</summary>
    public IEnumerable<string> Unclear()
    {
        string[] unclear =
        [
            .. MainChanges()
                .Where(change => !change.IsClear)
                .Select(change =>
                    change.Margin is null
                        ? $"{ChangeSentences.Subject(change)} ({ChangeSentences.Short(change)})"
                        : ChangeSentences.Subject(change)
                ),
        ];
        if (unclear.Length > 0)
        {
            yield return runs.Count > 1
                ? $"There was no clear change in {Words.List(unclear, "or")}."
                : $"There was a change of less than {Change.SmallPercent}% in {Words.List(unclear)}.";
        }
    }

    /// <summary>The main figures that changed.</summary>
    public IEnumerable<Change> MainChanges() => MainFigures().Where(figure => figure.Differs);

    /// <summary>The figures that a policy is judged by, as far as both sides have them.</summary>
    public IEnumerable<Change> MainFigures()
    {
        string PathOf(string figure) =>
            HasDays && Figures.Exists(one => one.Name == HeadlineFigures.MeanOf(figure) && one.Difference is not null)
                ? HeadlineFigures.MeanOf(figure)
                : figure;

        var figures = Figures.Where(figure => figure.Difference is not null).ToDictionary(figure => figure.Name);
        var isMarketAlone = figures.ContainsKey(PathOf(HeadlineFigures.Profit)) && After.Totals?.Parts().Count() == 1;
        IEnumerable<double?> ValuesOf(string path) =>
            figures.TryGetValue(path, out var change) ? [change.Before, change.After] : [];
        var netWelfare = HeadlineFigures.HasFixedCosts(PathOf, ValuesOf) ? HeadlineFigures.NetWelfare : null;
        string?[] main =
        [
            isMarketAlone ? netWelfare : null,
            isMarketAlone ? HeadlineFigures.Profit : null,
            isMarketAlone ? HeadlineFigures.Welfare : null,
            "totals.vehicleKm",
            HasOtherCordon ? null : "totals.cordon.vehicleKm",
            "totals.bicycleKm",
            "totals.co2Kg",
            "totals.noxG",
            HasOtherCordon ? null : "totals.cordon.noxG",
            "totals.pmG",
            isMarketAlone ? null : "totals.cost",
            "totals.charges",
            netWelfare,
            HeadlineFigures.Profit,
            HeadlineFigures.Welfare,
            "market.quantity",
            "exchange.shipperSpend",
            "exchange.totalProfit",
            "exchange.unserved",
            "retail.unserved",
            "intermodal.railShare",
            "intermodal.palletsUnserved",
            "truckload.unservedLoads",
            After.Totals is null ? "network.vehicleMinutes" : null,
        ];
        List<string> paths = [.. main.OfType<string>().Select(PathOf).Intersect(figures.Keys)];
        return HeadlineFigures.WithoutRepeatedWelfare(paths, PathOf, ValuesOf).Select(path => figures[path]);
    }

    public IEnumerable<Summary> Summaries()
    {
        yield return Headline;
        var (whose, party) = Firms.HasMergers ? ("Firms'", "firm") : ("Companies'", "company");

        (string Title, string Kind, List<Change> Changes)[] details =
        [
            ($"{whose} profits", party, Pair(CompanyProfits)),
            ($"{whose} net profits", party, HasPayments ? Pair(CompanyNetProfits) : []),
            ("Carriers' profits in the exchange", "carrier", Pair(CarrierProfits)),
            ("Forwarders' costs", "forwarder", Pair(ForwarderCosts)),
            ("Pallets on trains", "train", Pair(TrainPallets)),
            ("Trucks on links", "link", Pair(LinkTrucks).ConvertAll(WithIdleLinks)),
        ];
        foreach (var (title, kind, changes) in details)
        {
            var moved = changes.FindAll(change => change is { Differs: true, Difference: not null });
            if (moved.Count > 0)
            {
                var largest = moved.OrderByDescending(change => Math.Abs(change.Difference!.Value)).Take(RowsShown);
                var selection = moved.Count > RowsShown ? $"; these {RowsShown} most" : "";
                var sentence = $"{moved.Count:N0} of {changes.Count:N0} changed{selection}.";
                yield return new Summary(title, [sentence], Change.ToTable(kind, largest));
            }
        }

        if (Stakeholders.Payers is [_, ..] payers)
        {
            yield return new Summary("Who pays the charges", [Stakeholders.WhoPays()!], Change.ToTable("firm", payers));
        }
    }

    private IEnumerable<Figure>? CompanyProfits(RunResult result) =>
        Firms.AddUp(result.Market?.Companies.Select(row => new Figure(row.Id, row.Profit)));

    // A result without net profits is of a market in which nothing was paid.
    private IEnumerable<Figure>? CompanyNetProfits(RunResult result) =>
        Firms.AddUp(result.Market?.Companies.Select(row => new Figure(row.Id, row.NetProfit ?? row.Profit)));

    private static IEnumerable<Figure>? CarrierProfits(RunResult result) =>
        result.Exchange?.TotalProfit is null
            ? null
            : result.Exchange.Carriers.Select(row => new Figure(row.Id, row.Profit));

    private static IEnumerable<Figure>? ForwarderCosts(RunResult result) =>
        result.Intermodal?.Forwarders?.Where(row => row.Id is not null).Select(row => new Figure(row.Id!, row.Cost));

    private static IEnumerable<Figure>? TrainPallets(RunResult result) =>
        result.Intermodal?.Trains?.Select(row => new Figure(row.Id, row.Pallets));

    private static IEnumerable<Figure>? LinkTrucks(RunResult result) =>
        result.Network?.Links.Select(link => new Figure($"{link.Id} ({link.From} to {link.To})", link.Trucks));

    /// <summary>A large network's result does not list the links that nothing drives on.</summary>
    private Change WithIdleLinks(Change link) =>
        link with
        {
            Before = link.Before ?? (Before.Network?.IdleLinks > 0 ? 0 : null),
            After = link.After ?? (After.Network?.IdleLinks > 0 ? 0 : null),
        };

    /// <summary>What was changed, and what else the reader must know to read the figures.</summary>
    public IEnumerable<string> Context()
    {
        if (WhatWasChanged is not null)
        {
            yield return WhatWasChanged;
        }
        else if (Before.Name != After.Name)
        {
            yield return $"The runs are of different scenarios, {Before.Name} and {After.Name}.";
        }

        if (HasOtherCordon)
        {
            yield return "The two cordons cover different areas, so the figures inside them cannot be compared.";
        }

        if (Before.Seed != After.Seed)
        {
            yield return $"The seeds differ ({Cells.Exact(Before.Seed)} and {Cells.Exact(After.Seed)}), "
                + $"so some of the change is chance.";
        }

        if ((Before.Period, Before.Currency) != (After.Period, After.Currency))
        {
            yield return "The scenarios name different periods or currencies, so their figures may not be comparable.";
        }

        if (HasDays)
        {
            yield return "A daily figure is a mean over the days; the others are of the last day.";
        }
    }

    /// <summary>How far the changes can be told from chance.</summary>
    public string Chance() =>
        runs.Count > 1
            ? $"The figures are means of {runs.Count} pairs of runs, "
                + "and a change is clear if its 95% interval leaves out 0."
            : "One pair of runs cannot tell a small change from chance; compare --replications can.";

    private string Overview(int changed, int all)
    {
        if (changed > 0)
        {
            return $"{changed} of {all} figures changed.";
        }

        return Json.ToFile(Before).AsSpan().SequenceEqual(Json.ToFile(After))
            ? "Nothing changed: the results are the same."
            : $"None of the {all} figures changed, but the results differ in their details.";
    }

    private List<Change> Pair(Func<RunResult, IEnumerable<Figure>?> numbers) => runs.Changes(numbers);

    /// <summary>A run without bicycles or hubs has no figures for them.</summary>
    private static bool IsZeroIfAbsent(string path) =>
        path.EndsWith(".bicycleKm", StringComparison.Ordinal)
        || path.StartsWith("retail.hub", StringComparison.Ordinal);
}
