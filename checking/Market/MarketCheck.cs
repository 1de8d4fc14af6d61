using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Holds one day's result to the market's rules. Figures and the equilibrium are judged only if the tours themselves
/// are sound.
/// </summary>
/// <param name="index">With that day's draws.</param>
/// <param name="active">Whether each company is in the market on that day.</param>
internal sealed class MarketCheck(MarketIndex index, bool[] active, MarketResult result, Verdict verdict)
{
    private readonly HashSet<int> _served = [];

    private MarketSection Market => index.Market;

    public void Run()
    {
        var before = verdict.Violations.Count;
        if (HasNulls())
        {
            verdict.Break("market.missing", "a list, or an entry of one, is null");
            return;
        }

        CheckCompanies();
        if (verdict.Violations.Count > before)
        {
            return;
        }

        new FigureCheck(index, result, verdict).Run();
        var certificate = new Certificate(index, result.Companies);
        CheckUnserved(certificate);
        CheckRounds(certificate);
        new EquilibriumCheck(index, result, certificate, verdict).Run();
        new MoneyCheck(index, active, result, verdict).Run();
    }

    private static bool HasNull<T>(IEnumerable<T?>? items, Func<T, bool>? within = null) =>
        items is null || items.Any(item => item is null || within?.Invoke(item) == true);

    private bool HasNulls() =>
        HasNull(result.Unserved)
        || HasNull(result.Companies, company => HasNull(company.Tours, tour => HasNull(tour.Stops)))
        || HasNull(result.Rounds, round =>
            HasNull(round.Transfers, transfer => transfer.Node is null)
            || HasNull(round.Bids)
            || HasNull(round.Releases)
            || HasNull(round.Claims, claim => HasNull(claim.Nodes))
        );

    private void CheckCompanies()
    {
        var listed = new HashSet<int>();
        foreach (var row in result.Companies)
        {
            if (index.FindCompany(row.Id) is not { } company || !listed.Add(company))
            {
                verdict.Break("market.company", $"company {row.Id} is not in the scenario, or is listed twice");
                continue;
            }

            verdict.AtMost(
                "market.vehicles",
                $"the number of {row.Id}'s tours",
                row.Tours.Count,
                Market.Companies[company].Vehicles
            );
            foreach (var (at, tour) in row.Tours.Index())
            {
                CheckTour(company, tour, $"{row.Id}'s tour {at + 1}");
            }
        }

        foreach (var (_, company) in Market.Companies.Index().Where(company => !listed.Contains(company.Index)))
        {
            verdict.Break("market.company", $"company {company.Id} is not in the result");
        }
    }

    private void CheckTour(int company, MarketTour tour, string name)
    {
        if (tour.Stops.FirstOrDefault(stop => index.FindNode(stop.Node) is null) is { } unknown)
        {
            verdict.Break("market.node", $"{name} stops at {unknown.Node}, which is not in the scenario");
            return;
        }

        var load = 0.0;

        // Rounding errors in the load grow with the amount handled, so the limits allow for a share of it.
        var handled = 0.0;
        foreach (var stop in tour.Stops)
        {
            CheckStop(company, stop, name);
            handled += Math.Abs(stop.Pickup);
            verdict.AtMost(
                "market.load",
                $"the delivery at {stop.Node} in {name}",
                stop.Delivery,
                load + (1e-12 * handled)
            );
            load += stop.Pickup - stop.Delivery;
            verdict.AtMost(
                "market.capacity",
                $"the load after {stop.Node} in {name}",
                load - (1e-12 * handled),
                index.Capacity(company)
            );
        }

        verdict.AtMost("market.returns-empty", $"the load at the end of {name}", load - (1e-12 * handled), 0);
        var drives = index.Drives[company];
        var legs = index.Legs(company, tour);
        if (legs.Exists(leg => drives.IsClosed(leg.To) && drives.Between(leg.From, leg.To) == Drive.Impossible))
        {
            verdict.Break("market.cordon", $"{name} drives in the cordon, which is closed to its class");
            return;
        }

        var travel = legs.Sum(leg => drives.Between(leg.From, leg.To).Minutes);
        var minutes = travel + (tour.Stops.Count * Market.ServiceMinutes);
        verdict.AtMost("market.duration", $"the duration of {name}", minutes, Market.MaxTourMinutes);
        verdict.Match("market.minutes", $"the duration of {name}", tour.Minutes, minutes);
    }

    private void CheckStop(int company, MarketStop stop, string name)
    {
        var node = index.FindNode(stop.Node)!.Value;
        if (!_served.Add(node))
        {
            verdict.Break("market.once", $"{name} stops at {stop.Node}, which is already served");
        }

        if (!index.Knows(company, node))
        {
            verdict.Break("market.known", $"{name} stops at {stop.Node}, which the company does not know");
        }

        if (stop.Pickup < -Limits.Slack || stop.Delivery < -Limits.Slack)
        {
            verdict.Break("market.amount", $"{name} has a negative amount at {stop.Node}");
        }

        verdict.AtMost("market.production", $"the pickup at {stop.Node}", stop.Pickup, Market.Nodes[node].Production);
        verdict.AtMost(
            "market.attraction",
            $"the delivery at {stop.Node}",
            stop.Delivery,
            Market.Nodes[node].Attraction
        );
    }

    private void CheckUnserved(Certificate certificate)
    {
        var reasons = new UnservedReasons(index, certificate);
        var accounted = new HashSet<int>(_served);
        foreach (var row in result.Unserved)
        {
            if (index.FindNode(row.Node) is not { } node || !accounted.Add(node))
            {
                verdict.Break(
                    "market.unserved",
                    $"{row.Node} is listed as unserved, but is served, unknown or listed twice"
                );
            }
            else if (
                string.IsNullOrWhiteSpace(row.Reason)
                || (UnservedReasons.All.Contains(row.Reason) && row.Reason != reasons.Of(node))
            )
            {
                verdict.Break(
                    "market.reason",
                    $"the reason for {row.Node} is given as \"{row.Reason}\", but is \"{reasons.Of(node)}\""
                );
            }
        }

        foreach (var (_, node) in Market.Nodes.Index().Where(node => !accounted.Contains(node.Index)))
        {
            verdict.Break("market.unserved", $"{node.Id} is in no tour, but is not listed as unserved");
        }
    }

    private void CheckRounds(Certificate certificate)
    {
        // Another program's rounds may have no claims, and then cannot be replayed.
        if (!result.Rounds.Any(round => round.Claims.Count > 0))
        {
            return;
        }

        verdict.MatchIfGiven(
            "market.rounds",
            "the last round's total profit",
            result.Rounds[^1].TotalProfit,
            result.TotalProfit
        );
        var holders = new Dictionary<string, string>();
        foreach (var round in result.Rounds)
        {
            if (!TryReplay(round, holders))
            {
                verdict.Break(
                    "market.rounds",
                    $"round {round.Round} takes a node from a company that does not hold it, or claims a held one"
                );
                return;
            }
        }

        foreach (var (node, holder) in Market.Nodes.Zip(certificate.Holders))
        {
            var servedBy = holder is { } company ? Market.Companies[company].Id : null;
            if (holders.GetValueOrDefault(node.Id) != servedBy)
            {
                verdict.Break("market.rounds", $"the rounds do not leave {node.Id} with the company that serves it");
                return;
            }
        }
    }

    /// <summary>Applies a round to the holder of each node, and says whether all its steps were possible.</summary>
    private static bool TryReplay(MarketRound round, Dictionary<string, string> holders) =>
        round.Releases.All(holders.Remove)
        && round.Claims.All(claim => claim.Nodes.All(node => holders.TryAdd(node, claim.Company)))
        && round.Transfers.All(move =>
            holders.Remove(move.Node, out var from) && from == move.From && holders.TryAdd(move.Node, move.To)
        );
}
