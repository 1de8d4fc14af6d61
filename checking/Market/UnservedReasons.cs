using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>Why no tour serves a node: the first of these statements that is true.</summary>
internal sealed class UnservedReasons(MarketIndex index, Certificate certificate)
{
    public const string NoFreight = "it has no freight";
    public const string NotKnown = "no company with a vehicle knows it";
    public const string InClosedCordon = "it lies in a cordon that is closed to every company that knows it";
    public const string OutOfReach = "out of reach: no company that knows it can visit it within maxTourMinutes";
    public const string NoCounterpart =
        "no company that can reach it knows another node to supply it or take its freight";
    public const string NoTime = "no company that knows it has a vehicle with time left for it";
    public const string DoesNotPay = "adding it to a tour does not pay";
    public const string LeftOut = "adding it to a tour would pay, but the method left it out";

    public static readonly IReadOnlyList<string> All =
    [
        NoFreight,
        NotKnown,
        InClosedCordon,
        OutOfReach,
        NoCounterpart,
        NoTime,
        DoesNotPay,
        LeftOut,
    ];

    private readonly Dictionary<int, HashSet<int>> _reachable = [];

    public string Of(int node)
    {
        var row = index.Market.Nodes[node];
        if (row is { Production: 0, Attraction: 0 })
        {
            return NoFreight;
        }

        int[] companiesThatKnow =
        [
            .. index.CompaniesThatKnow[node].Where(company => index.Market.Companies[company].Vehicles > 0),
        ];
        int[] reachers = [.. companiesThatKnow.Where(company => Reaches(company, node))];
        if (companiesThatKnow.Length == 0)
        {
            return NotKnown;
        }

        if (reachers.Length == 0)
        {
            return companiesThatKnow.All(company => index.Drives[company].IsClosed(index.Sites[node]))
                ? InClosedCordon
                : OutOfReach;
        }

        if (!reachers.Any(company => HasCounterpart(company, node)))
        {
            return NoCounterpart;
        }

        // Subtract what the firm would gain by only changing its amounts, which needs no new node.
        var gain = reachers
            .Select(company => certificate.Positions[index.FirmOf[company]])
            .Max(position => position.InsertionGain(node) - position.Unchanged.Gain);
        if (double.IsNegativeInfinity(gain))
        {
            return NoTime;
        }

        return certificate.Upsets(gain) ? LeftOut : DoesNotPay;
    }

    private bool HasCounterpart(int company, int node)
    {
        var nodes = index.Market.Nodes;
        var row = index.Market.Nodes[node];
        return index
            .KnownNodes[company]
            .Exists(other =>
                other != node
                && (
                    (row.Production > 0 && nodes[other].Attraction > 0)
                    || (row.Attraction > 0 && nodes[other].Production > 0)
                )
            );
    }

    private bool Reaches(int company, int node)
    {
        if (index.Geography is FormulaGeography)
        {
            return !index.PlainlyTooFar(company, node);
        }

        // The search for a way round is needed only where the direct drives are too long.
        var roundTrip =
            index.Drives[company].Between(index.Bases[company], index.Sites[node]).Minutes
            + index.Drives[company].Between(index.Sites[node], index.Bases[company]).Minutes;
        if (roundTrip + index.Market.ServiceMinutes <= index.Market.MaxTourMinutes)
        {
            return true;
        }

        if (!_reachable.TryGetValue(company, out var reachable))
        {
            var there = Quickest(company, outward: true);
            var back = Quickest(company, outward: false);

            // Both directions count the service at the node itself, so the limit allows for one more.
            var limit = index.Market.MaxTourMinutes + index.Market.ServiceMinutes + Limits.Slack;
            reachable = [.. index.KnownNodes[company].Where((_, known) => there[known] + back[known] <= limit)];
            _reachable[company] = reachable;
        }

        return reachable.Contains(node);
    }

    /// <summary>
    /// Dijkstra's least minutes between the base and each known node, serving every node on the way and the node
    /// itself.
    /// </summary>
    private double[] Quickest(int company, bool outward)
    {
        Site[] sites = [.. index.KnownNodes[company].Select(node => index.Sites[node])];
        double Step(Site near, Site far) =>
            (outward ? index.Drives[company].Between(near, far) : index.Drives[company].Between(far, near)).Minutes
            + index.Market.ServiceMinutes;

        double[] minutes = [.. sites.Select(site => Step(index.Bases[company], site))];
        List<int> open = [.. Enumerable.Range(0, sites.Length)];
        while (open.Count > 0)
        {
            var nearest = open.MinBy(site => minutes[site]);
            open.Remove(nearest);
            foreach (var site in open)
            {
                minutes[site] = Math.Min(minutes[site], minutes[nearest] + Step(sites[nearest], sites[site]));
            }
        }

        return minutes;
    }
}
