using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>A basic move or a transfer, and what it gains.</summary>
internal sealed record Deviation(double Gain, string Move);

/// <summary>
/// Proves or refutes that a result is an equilibrium, by trying every basic move of each company and every transfer of
/// one node between two. The result's tours must keep the rules.
/// </summary>
internal sealed class Certificate
{
    private readonly MarketIndex _index;
    private readonly Deviation[] _moves;
    private readonly Deviation[] _transfers;
    private readonly double _threshold;

    public Certificate(MarketIndex index, IReadOnlyList<CompanyResult> companies)
    {
        _index = index;
        Holders = [.. index.Sites.Select(_ => (int?)null)];
        var tours = companies
            .SelectMany(company => company.Tours.Select(tour => (company.Id, Tour: tour)))
            .Where(row => row.Tour.Stops.Count > 0)
            .ToLookup(row => row.Id, row => row.Tour);
        var total = Quantity(tours.SelectMany(group => group));
        Positions = [.. index.Market.Companies.Select((row, company) => PositionOf(company, tours[row.Id], total))];
        _threshold = index.Market.Tolerance + Limits.Slack + (1e-11 * index.Market.BenefitPerUnit * total);
        _moves = [.. Positions.Select(_ => new Deviation(0, "no move"))];
        _transfers = [.. _moves];
        for (var company = 0; company < Positions.Count; company++)
        {
            SearchMoves(company);
        }
    }

    /// <summary>For each node, the company that serves it, or null if it is free.</summary>
    public int?[] Holders { get; }

    public IReadOnlyList<CompanyPosition> Positions { get; }

    /// <summary>Each company's best basic move.</summary>
    public IReadOnlyList<Deviation> Moves => _moves;

    /// <summary>The best transfer of one node to each company.</summary>
    public IReadOnlyList<Deviation> Transfers => _transfers;

    /// <summary>Whether the result is an equilibrium.</summary>
    public bool Holds => !_moves.Concat(_transfers).Any(deviation => Upsets(deviation.Gain));

    public double LargestGain => Enumerable.Range(0, _moves.Length).Select(LargestGainOf).DefaultIfEmpty().Max();

    /// <summary>Whether a gain passes the tolerance, with room for rounding, and so breaks the equilibrium.</summary>
    public bool Upsets(double gain) => gain > _threshold;

    public double LargestGainOf(int company) => Math.Max(_moves[company].Gain, _transfers[company].Gain);

    private static double Quantity(IEnumerable<MarketTour> tours) =>
        tours.SelectMany(tour => tour.Stops).Sum(stop => stop.Pickup + stop.Delivery);

    private CompanyPosition PositionOf(int company, IEnumerable<MarketTour> tours, double total)
    {
        List<int[]> stops =
        [
            .. tours.Select(tour => tour.Stops.Select(stop => _index.FindNode(stop.Node)!.Value).ToArray()),
        ];
        foreach (var node in stops.SelectMany(tour => tour))
        {
            Holders[node] = company;
        }

        return new CompanyPosition(_index, company, stops, Quantity(tours), total);
    }

    private void SearchMoves(int company)
    {
        var position = Positions[company];
        int[] free =
        [
            .. _index.KnownNodes[company].Where(node => Holders[node] is null && !_index.PlainlyTooFar(company, node)),
        ];
        Consider(company, position.Gain(default), "changing its amounts");
        foreach (var node in free)
        {
            Consider(company, position.InsertionGain(node, position.OthersQuantity), "inserting {0}", node);
        }

        foreach (var tour in position.Tours)
        {
            for (var stop = 0; stop < tour.Stops.Length; stop++)
            {
                SearchStop(company, tour, stop, free);
            }

            if (tour.Stops.Length > 0)
            {
                Consider(
                    company,
                    position.Gain(new TourDifference(0, -tour.Cost, -tour.MostQuantity)),
                    "cancelling the tour of {0}",
                    tour.Stops[0]
                );
            }

            var pairs = new PairSearch(_index, position, tour, free);
            if (pairs.BestAbove(_moves[company].Gain) is { } pair)
            {
                Consider(company, pair.Gain, "inserting {0} and {1}", pair.First, pair.Second);
            }
        }
    }

    private void SearchStop(int company, Itinerary tour, int stop, int[] free)
    {
        var position = Positions[company];
        var node = tour.Stops[stop];
        var rest = tour.Without(stop);
        var drop = rest.Since(tour);
        Consider(
            company,
            position.InsertionGain(rest, node, drop, position.OthersQuantity),
            "moving {0} within its tour",
            node
        );
        foreach (var other in free)
        {
            var insertion = rest.Inserting(other, stop);
            if (rest.Allows(insertion.Minutes))
            {
                Consider(company, position.Gain(drop + insertion), "replacing {0} by {1}", node, other);
            }
        }

        // Where travel times break the triangle inequality, a tour can grow too long by losing a stop.
        if (!rest.Allows(0))
        {
            return;
        }

        Consider(company, position.Gain(drop), "dropping {0}", node);
        foreach (var target in position.Tours.Where(target => target != tour))
        {
            Consider(
                company,
                position.InsertionGain(target, node, drop, position.OthersQuantity),
                "moving {0} to another tour",
                node
            );
        }

        SearchTransfers(company, node, drop);
    }

    private void SearchTransfers(int holder, int node, TourDifference drop)
    {
        var position = Positions[holder];

        // The rival sells at the price that holds once the holder has changed its quantity.
        var shift = position.BestQuantity(drop, position.OthersQuantity) - position.Quantity;
        foreach (
            var rival in _index.Knowers[node].Where(rival => rival != holder && !_index.PlainlyTooFar(rival, node))
        )
        {
            var gain =
                position.Gain(drop) + Positions[rival].InsertionGain(node, Positions[rival].OthersQuantity + shift);
            if (gain > _transfers[rival].Gain)
            {
                _transfers[rival] = new Deviation(
                    gain,
                    $"taking {_index.Market.Nodes[node].Id} from {_index.Market.Companies[holder].Id}"
                );
            }
        }
    }

    /// <summary>Keeps the move if it is the best so far. The ids of the nodes fill the gaps in its text.</summary>
    private void Consider(int company, double gain, string move, params ReadOnlySpan<int> nodes)
    {
        if (gain > _moves[company].Gain)
        {
            _moves[company] = new Deviation(
                gain,
                string.Format(move, [.. nodes.ToArray().Select(node => _index.Market.Nodes[node].Id)])
            );
        }
    }
}
