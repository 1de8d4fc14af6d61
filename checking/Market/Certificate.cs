using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>A basic move or a transfer, and what it gains.</summary>
internal sealed record Deviation(double Gain, string Move);

/// <summary>
/// Proves or refutes that a result is an equilibrium, by trying every basic move of each firm and every transfer of
/// one node between two. The result's tours must keep the rules.
/// </summary>
internal sealed class Certificate
{
    private readonly MarketIndex _index;
    private readonly Deviation[] _moves;
    private readonly Deviation[] _transfers;
    private readonly double[] _potentialRises;
    private readonly double _threshold;

    public Certificate(MarketIndex index, IReadOnlyList<CompanyResult> companies)
    {
        _index = index;
        var tours = companies
            .SelectMany(company => company.Tours.Select(tour => (company.Id, Tour: tour)))
            .Where(row => row.Tour.Stops.Count > 0)
            .ToLookup(row => index.FindCompany(row.Id)!.Value, row => row.Tour);
        var total = tours.SelectMany(ofCompany => ofCompany).Sum(tour => tour.Quantity());
        Positions = [.. index.Firms.Select((_, firm) => new FirmPosition(index, firm, tours, total))];
        Holders = new int?[index.Sites.Length];
        foreach (var tour in Positions.SelectMany(position => position.Tours))
        {
            foreach (var node in tour.Stops)
            {
                Holders[node] = tour.Company;
            }
        }

        _threshold = index.Market.Tolerance + Limits.Slack + (1e-11 * index.Market.BenefitPerUnit * total);
        _moves = [.. Positions.Select(_ => new Deviation(0, "no move"))];
        _transfers = [.. _moves];
        _potentialRises = new double[Positions.Count];
        for (var firm = 0; firm < Positions.Count; firm++)
        {
            SearchMoves(firm);
        }
    }

    /// <summary>For each node, the company that serves it, or null if it is free.</summary>
    public int?[] Holders { get; }

    /// <summary>By firm.</summary>
    public IReadOnlyList<FirmPosition> Positions { get; }

    /// <summary>Each firm's best basic move.</summary>
    public IReadOnlyList<Deviation> Moves => _moves;

    /// <summary>The best transfer of one node to each firm.</summary>
    public IReadOnlyList<Deviation> Transfers => _transfers;

    /// <summary>Whether the result is an equilibrium.</summary>
    public bool Holds => !_moves.Concat(_transfers).Any(deviation => Upsets(deviation.Gain));

    public double LargestGain => Enumerable.Range(0, _moves.Length).Select(LargestGainOf).DefaultIfEmpty().Max();

    /// <summary>Whether a gain passes the tolerance, with room for rounding, and so breaks the equilibrium.</summary>
    public bool Upsets(double gain) => gain > _threshold;

    public double LargestGainOf(int firm) => Math.Max(_moves[firm].Gain, _transfers[firm].Gain);

    /// <summary>The same, if a transfer counted for the rise of the potential, whatever its two sides gain.</summary>
    public double LargestRiseOf(int firm) => Math.Max(_moves[firm].Gain, _potentialRises[firm]);

    private void SearchMoves(int firm)
    {
        var position = Positions[firm];
        int[] known = [.. _index.KnownNodes[_index.Firms[firm][0]].Where(node => Holders[node] is null)];
        Consider(firm, position.Unchanged.Gain, "changing its amounts");
        foreach (var ofCompany in position.Tours.GroupBy(tour => tour.Company))
        {
            var free = Array.FindAll(known, node => !_index.PlainlyTooFar(ofCompany.Key, node));
            foreach (var tour in ofCompany)
            {
                SearchTour(firm, tour, free);
            }
        }
    }

    private void SearchTour(int firm, Itinerary tour, int[] free)
    {
        var position = Positions[firm];
        foreach (var node in free)
        {
            Consider(firm, position.InsertionGain(tour, node, default), "inserting {0}", node);
        }

        for (var stop = 0; stop < tour.Stops.Length; stop++)
        {
            SearchStop(firm, tour, stop, free);
        }

        if (tour.Stops.Length > 0)
        {
            var cancellation = tour.Edit(new TourDifference(0, -tour.Cost, -tour.MostQuantity));
            Consider(firm, position.Gain(cancellation), "cancelling the tour of {0}", tour.Stops[0]);
        }

        var pairs = new PairSearch(_index, position, tour, free);
        if (pairs.BestAbove(_moves[firm].Gain) is { } pair)
        {
            Consider(firm, pair.Gain, "inserting {0} and {1}", pair.First, pair.Second);
        }
    }

    private void SearchStop(int firm, Itinerary tour, int stop, int[] free)
    {
        var position = Positions[firm];
        var node = tour.Stops[stop];
        var rest = tour.Without(stop);
        var drop = tour.Edit(rest.Since(tour));
        Consider(firm, position.InsertionGain(rest, node, drop), "moving {0} within its tour", node);
        foreach (var other in free)
        {
            var insertion = rest.Inserting(other, stop);
            if (rest.Allows(insertion.Minutes))
            {
                Consider(firm, position.Gain(drop, rest.Edit(insertion)), "replacing {0} by {1}", node, other);
            }
        }

        // Where travel times break the triangle inequality, a tour can grow too long by losing a stop.
        if (!rest.Allows(0))
        {
            return;
        }

        Consider(firm, position.Gain(drop), "dropping {0}", node);
        foreach (var target in position.Tours.Where(target => target != tour))
        {
            Consider(firm, position.InsertionGain(target, node, drop), "moving {0} to another tour", node);
        }

        var dropped = position.Reply(position.OthersQuantity, drop);
        var rivals = _index
            .CompaniesThatKnow[node]
            .Where(company => !_index.PlainlyTooFar(company, node))
            .Select(company => _index.FirmOf[company]);
        foreach (var rival in rivals.Distinct().Where(rival => rival != firm))
        {
            SearchTransfer(firm, dropped, node, rival);
        }
    }

    /// <summary>
    /// The holder has dropped the node and chosen its quantity. The rival inserts the node, and replies to that
    /// quantity. The transfer counts only as far as it both raises the potential and gains the two together.
    /// </summary>
    private void SearchTransfer(int holder, FirmReply dropped, int node, int rival)
    {
        var buyer = Positions[rival];
        var holderShift = dropped.Quantity - Positions[holder].Quantity;
        foreach (var insertion in buyer.Tours.SelectMany(tour => tour.Insertions(node)))
        {
            var inserted = buyer.Reply(buyer.OthersQuantity + holderShift, insertion);

            // The potential rises by what each side gains from its own step, as the two take them in turn.
            var rise = dropped.Gain + inserted.Gain;

            // Each step also moves the price of what the other side carries at that moment.
            var rivalShift = inserted.Quantity - buyer.Quantity;
            var harm = _index.Market.PriceSlope * ((holderShift * buyer.Quantity) + (rivalShift * dropped.Quantity));
            var gain = Math.Min(rise, rise - harm);
            _potentialRises[rival] = Math.Max(_potentialRises[rival], rise);
            if (gain > _transfers[rival].Gain)
            {
                var from = _index.Market.Companies[Holders[node]!.Value].Id;
                _transfers[rival] = new Deviation(gain, $"taking {_index.Market.Nodes[node].Id} from {from}");
            }
        }
    }

    /// <summary>Keeps the move if it is the best so far. The ids of the nodes fill the gaps in its text.</summary>
    private void Consider(int firm, double gain, string move, params ReadOnlySpan<int> nodes)
    {
        if (gain > _moves[firm].Gain)
        {
            _moves[firm] = new Deviation(
                gain,
                string.Format(move, [.. nodes.ToArray().Select(node => _index.Market.Nodes[node].Id)])
            );
        }
    }
}
