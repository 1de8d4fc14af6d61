namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Lower bounds on the reduced cost of finishing a trip, by labelling backward from one fleet's base. They honour the
/// windows, bans, km and number of loads, and overlook only how many loads a lane has and which periods are booked.
/// </summary>
internal sealed class CompletionBounds(TripModel model, WorkCounter work)
{
    private readonly List<ParetoLabels?[]> _atOrigin = [];
    private readonly List<ParetoLabels?[]> _unloaded = [];
    private LaneGraph _graph = model.Graph;
    private int _fleet;
    private double _costPerKm;

    /// <summary>The lanes that the fleet may take and that have loads left, by origin.</summary>
    public (int Site, int[] Lanes)[] Origins { get; private set; } = [];

    public int Depth { get; private set; }

    public ParetoLabels AtOrigin(int loads, int site) => _atOrigin[loads][site] ??= new ParetoLabels();

    public ParetoLabels Unloaded(int loads, int site) => _unloaded[loads][site] ??= new ParetoLabels();

    public double CostOf(Drive drive) => (drive.Km * _costPerKm) + drive.Charge;

    public double CostOf(LaneArc arc, int before) => CostOf(arc.Drive) + arc.WeightCost + _graph.Pay(before);

    public void Compute(int fleet, double[] prices, int[] left)
    {
        _graph = model.Graphs[fleet];
        var reach = model.ReachOf(fleet, work);
        int[] lanes =
        [
            .. Enumerable.Range(0, model.Lanes).Where(lane => left[lane] > 0 && _graph.Admitted[fleet][lane]),
        ];
        _fleet = fleet;
        _costPerKm = _graph.Part.Fleets[fleet].CostPerKm;
        Depth = (int)Math.Min(reach.Depth, lanes.Sum(lane => (long)left[lane]));
        Origins = [.. lanes.GroupBy(lane => _graph.Arcs[lane].Origin).Select(origin => (origin.Key, origin.ToArray()))];
        while (_unloaded.Count <= Depth)
        {
            _atOrigin.Add(new ParetoLabels[_graph.Sites]);
            _unloaded.Add(new ParetoLabels[_graph.Sites]);
        }

        int[] destinations = [.. lanes.Select(lane => _graph.Arcs[lane].Destination).Distinct()];
        for (var loads = Depth; loads > 0; loads--)
        {
            foreach (var site in destinations)
            {
                LabelDestination(loads, site, reach.Unloaded(loads, site));
            }

            foreach (var (site, own) in Origins)
            {
                LabelOrigin(loads - 1, site, own, prices, reach.AtOrigin(loads - 1, site));
            }
        }
    }

    private void LabelDestination(int loads, int site, (double Time, double Km) soonest)
    {
        var labels = Unloaded(loads, site);
        labels.Clear();
        if (soonest.Time == LaneGraph.Never)
        {
            return;
        }

        // A ban may block this return and spare that of a longer trip, so the onward drives are tried regardless.
        var home = _graph.ToBase(site, _fleet);
        Offer(
            labels,
            soonest,
            CostOf(home),
            _graph.LatestLeave(site, _graph.Bases[_fleet], home.Minutes, _graph.Section.DayEnd),
            home.Km
        );
        var steps = 1;
        foreach (var (origin, _) in loads < Depth ? Origins : [])
        {
            var onward = AtOrigin(loads, origin);
            var empty = _graph.ToOrigin(site, origin);
            var cost = CostOf(empty);
            var latest = onward.Latest - empty.Minutes;
            steps++;
            if (latest + ParetoLabels.Leeway < soonest.Time || IsBeaten(labels, cost + onward.Least, latest, empty.Km))
            {
                continue;
            }

            steps += onward.Labels.Length;
            foreach (ref readonly var label in onward.Labels)
            {
                if (label.Latest - empty.Minutes + ParetoLabels.Leeway >= soonest.Time)
                {
                    Offer(
                        labels,
                        soonest,
                        cost + label.Cost,
                        _graph.LatestLeave(site, origin, empty.Minutes, label.Latest),
                        empty.Km + label.Km
                    );
                }
            }
        }

        work.Add(steps);
    }

    private static bool IsBeaten(ParetoLabels labels, double cost, double latest, double km) =>
        labels.Best(latest + ParetoLabels.Leeway, km - ParetoLabels.Leeway) <= cost;

    private void LabelOrigin(int loads, int site, int[] lanes, double[] prices, (double Time, double Km) soonest)
    {
        var labels = AtOrigin(loads, site);
        labels.Clear();
        var steps = 1;
        foreach (var lane in soonest.Time < LaneGraph.Never ? lanes : [])
        {
            var arc = _graph.Arcs[lane];
            var cost = CostOf(arc, loads) - prices[lane];
            foreach (ref readonly var label in Unloaded(loads + 1, arc.Destination).Labels)
            {
                steps += 2;
                Offer(
                    labels,
                    soonest,
                    cost + label.Cost,
                    _graph.LatestArrival(arc, label.Latest),
                    arc.Drive.Km + label.Km
                );
            }
        }

        work.Add(steps);
    }

    private void Offer(ParetoLabels labels, (double Time, double Km) soonest, double cost, double latest, double km)
    {
        if (latest + ParetoLabels.Leeway >= soonest.Time && soonest.Km + km <= _graph.MaxKm + ParetoLabels.Leeway)
        {
            labels.Add(new Label(cost, latest, _graph.MaxKm < LaneGraph.Never ? km : 0));
        }
    }
}
