using FreightMarket.Model.Market;
using FreightMarket.Reports.Market;

namespace FreightMarket.Reports.City;

/// <summary>What changed from one run to another.</summary>
internal sealed class Comparison(RunResult before, RunResult after)
{
    private const int RowsShown = 10;
    private const int IdsShown = 5;

    /// <summary>Without any, net profits would only repeat the profits.</summary>
    private bool HasPayments =>
        new[] { before, after }
            .SelectMany(result => result.Market?.Companies ?? [])
            .Any(company => company.NetProfit is { } net && net != company.Profit);

    private bool HasDays =>
        new[] { before, after }.Any(result => result.Market?.Days.Count > 1 || result.Exchange?.Days.Count > 1);

    private ComparedFirms Firms => field ??= new ComparedFirms(before, after);

    private List<Change> Figures =>
        field ??= Pair(Sections.Figures).FindAll(figure => (figure.Before ?? figure.After) is not null);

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
        return new Summary(
            "What changed",
            [.. MainChanges().Select(ChangeSentences.Of), .. Caveats(), Overview(changed.Count, figures.Count)],
            shown.Count > 0 ? Change.ToTable("figure", shown) : null
        );
    }

    /// <summary>The figures that a policy is judged by, as far as both runs have them and they changed.</summary>
    public IEnumerable<Change> MainChanges()
    {
        string PathOf(string figure) =>
            HasDays && Figures.Exists(one => one.Name == HeadlineFigures.MeanOf(figure) && one.Difference is not null)
                ? HeadlineFigures.MeanOf(figure)
                : figure;

        var figures = Figures.Where(figure => figure.Difference is not null).ToDictionary(figure => figure.Name);
        var isMarketAlone = figures.ContainsKey(PathOf(HeadlineFigures.Profit)) && after.Totals?.Parts().Count() == 1;
        IEnumerable<double?> ValuesOf(string path) =>
            figures.TryGetValue(path, out var change) ? [change.Before, change.After] : [];
        var netWelfare = HeadlineFigures.HasFixedCosts(PathOf, ValuesOf) ? HeadlineFigures.NetWelfare : null;
        string?[] main =
        [
            isMarketAlone ? netWelfare : null,
            isMarketAlone ? HeadlineFigures.Profit : null,
            isMarketAlone ? HeadlineFigures.Welfare : null,
            "totals.vehicleKm",
            "totals.cordon.vehicleKm",
            "totals.co2Kg",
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
            after.Totals is null ? "network.vehicleMinutes" : null,
        ];
        List<string> paths = [.. main.OfType<string>().Select(PathOf).Intersect(figures.Keys)];
        return HeadlineFigures
            .WithoutRepeatedWelfare(paths, PathOf, ValuesOf)
            .Select(path => figures[path])
            .Where(figure => figure.Differs);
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

        List<string> sentences = [.. Service()];
        if (sentences.Count > 0)
        {
            yield return new Summary("Service", sentences);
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
            Before = link.Before ?? (before.Network?.IdleLinks > 0 ? 0 : null),
            After = link.After ?? (after.Network?.IdleLinks > 0 ? 0 : null),
        };

    private IEnumerable<string> Caveats()
    {
        if (before.Name != after.Name)
        {
            yield return $"The runs are of different scenarios, {before.Name} and {after.Name}.";
        }

        if (before.Seed != after.Seed)
        {
            yield return $"The seeds differ ({Cells.Exact(before.Seed)} and {Cells.Exact(after.Seed)}), "
                + $"so some of the change is chance.";
        }

        if (HasDays)
        {
            yield return "A daily figure is a mean over the days; the others are of the last day.";
        }
    }

    private string Overview(int changed, int all)
    {
        if (changed > 0)
        {
            return $"{changed} of {all} figures changed.";
        }

        return Json.ToFile(before).AsSpan().SequenceEqual(Json.ToFile(after))
            ? "Nothing changed: the results are the same."
            : $"None of the {all} figures changed, but the results differ in their details.";
    }

    /// <summary>What became served or unserved.</summary>
    public IEnumerable<string> Service()
    {
        (string Kind, Func<RunResult, IEnumerable<string>?> Unserved)[] sections =
        [
            ("Market nodes", result => result.Market?.Unserved.Select(row => row.Node)),
            ("Shipments", result => result.Exchange?.Unserved.Select(row => row.Shipment)),
            ("Retail stops", result => result.Retail?.Unserved.Select(row => row.Stop)),
            ("Intermodal orders", result => result.Intermodal?.Unserved.Select(row => row.Order)),
            ("Truckload lanes", result => result.Truckload?.Unserved.Select(row => row.Lane)),
        ];
        foreach (var (kind, unserved) in sections)
        {
            if (unserved(before) is not { } was || unserved(after) is not { } now)
            {
                continue;
            }

            (string State, List<string> Ids)[] moves =
            [
                ("newly", [.. now.Except(was)]),
                ("no longer", [.. was.Except(now)]),
            ];
            foreach (var (state, ids) in moves.Where(move => move.Ids.Count > 0))
            {
                yield return $"{kind} {state} unserved: {Words.FirstFew(ids, IdsShown, ", ", " ")}.";
            }
        }
    }

    private List<Change> Pair(Func<RunResult, IEnumerable<Figure>?> numbers) =>
        Change.Pair(numbers(before), numbers(after));
}
