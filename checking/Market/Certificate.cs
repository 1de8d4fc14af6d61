using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>A basic move or a transfer, and what it gains.</summary>
internal sealed record Deviation(double Gain, string Move);

/// <summary>Searches every basic move and every transfer of one node in a result whose tours keep the rules.</summary>
internal sealed class Certificate
{
    private readonly MarketIndex _map;
    private readonly Deviation[] _moves;
    private readonly Deviation[] _transfers;
    private readonly double _threshold;

    public Certificate(MarketIndex map, IReadOnlyList<CompanyResult> companies)
    {
        _map = map;
        Holders = [.. map.Sites.Select(_ => (int?)null)];
        var tours = companies
            .SelectMany(company => company.Tours.Select(tour => (company.Id, Tour: tour)))
            .Where(row => row.Tour.Stops.Count > 0)
            .ToLookup(row => row.Id, row => row.Tour);
        var total = Quantity(tours.SelectMany(group => group));
        Positions = [.. map.Market.Companies.Select((company, index) => Place(index, tours[company.Id], total))];
        _threshold = map.Market.Tolerance + Limits.Slack + (1e-11 * map.Market.BenefitPerUnit * total);
        _moves = [.. Positions.Select(_ => new Deviation(0, "no move"))];
        _transfers = [.. _moves];
        for (var company = 0; company < Positions.Count; company++)
        {
            SearchMoves(company);
        }
    }

    public int?[] Holders { get; }

    public IReadOnlyList<CompanyPosition> Positions { get; }

    /// <summary>Each company's best basic move.</summary>
    public IReadOnlyList<Deviation> Moves => _moves;

    /// <summary>The best transfer of one node to each company.</summary>
    public IReadOnlyList<Deviation> Transfers => _transfers;

    public bool Holds => !_moves.Concat(_transfers).Any(deviation => Upsets(deviation.Gain));

    public double LargestGain => Enumerable.Range(0, _moves.Length).Select(LargestGainOf).DefaultIfEmpty().Max();

    public bool Upsets(double gain) => gain > _threshold;

    public double LargestGainOf(int company) => Math.Max(_moves[company].Gain, _transfers[company].Gain);

    private static double Quantity(IEnumerable<MarketTour> tours) =>
        tours.SelectMany(tour => tour.Stops).Sum(stop => stop.Pickup + stop.Delivery);

    private CompanyPosition Place(int company, IEnumerable<MarketTour> tours, double total)
    {
        List<int[]> stops =
        [
            .. tours.Select(tour => tour.Stops.Select(stop => _map.FindNode(stop.Node)!.Value).ToArray()),
        ];
        foreach (var node in stops.SelectMany(tour => tour))
        {
            Holders[node] = company;
        }

        return new CompanyPosition(_map, company, stops, Quantity(tours), total);
    }

    private void SearchMoves(int company)
    {
        var position = Positions[company];
        int[] free =
        [
            .. _map.KnownNodes[company].Where(node => Holders[node] is null && !_map.PlainlyTooFar(company, node)),
        ];
        Consider(company, position.Gain(default), "changing its amounts");
        foreach (var node in free)
        {
            Consider(company, position.InsertionGain(node, position.Others), "inserting {0}", node);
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

            if (new PairSearch(_map, position, tour, free).Beat(_moves[company].Gain) is var (gain, first, second))
            {
                Consider(company, gain, "inserting {0} and {1}", first, second);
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
            position.InsertionGain(rest, node, drop, position.Others),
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

        // Against the triangle inequality, a tour can grow too long by losing a stop.
        if (!rest.Allows(0))
        {
            return;
        }

        Consider(company, position.Gain(drop), "dropping {0}", node);
        foreach (var target in position.Tours.Where(target => target != tour))
        {
            Consider(
                company,
                position.InsertionGain(target, node, drop, position.Others),
                "moving {0} to another tour",
                node
            );
        }

        SearchTransfers(company, node, drop);
    }

    private void SearchTransfers(int holder, int node, TourDifference drop)
    {
        var position = Positions[holder];
        var shift = position.BestQuantity(drop, position.Others) - position.Quantity;
        foreach (var rival in _map.Knowers[node].Where(rival => rival != holder && !_map.PlainlyTooFar(rival, node)))
        {
            var gain = position.Gain(drop) + Positions[rival].InsertionGain(node, Positions[rival].Others + shift);
            if (gain > _transfers[rival].Gain)
            {
                _transfers[rival] = new Deviation(
                    gain,
                    $"taking {_map.Market.Nodes[node].Id} from {_map.Market.Companies[holder].Id}"
                );
            }
        }
    }

    private void Consider(int company, double gain, string move, params ReadOnlySpan<int> nodes)
    {
        if (gain > _moves[company].Gain)
        {
            _moves[company] = new Deviation(
                gain,
                string.Format(move, [.. nodes.ToArray().Select(node => _map.Market.Nodes[node].Id)])
            );
        }
    }
}
