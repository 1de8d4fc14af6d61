namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// The soonest time and the fewest km with which one fleet's truck can be at each site, by the number of loads
/// delivered.
/// </summary>
internal sealed class TruckReachability
{
    private readonly List<(double Time, double Km)[]> _atOrigin = [];
    private readonly List<(double Time, double Km)[]> _unloaded = [];

    public TruckReachability(LaneGraph graph, int fleet, int maxLoads, WorkCounter work)
    {
        var unloaded = Nowhere();
        unloaded[graph.Bases[fleet]] = (graph.Section.DayStart, 0);
        while (Array.Exists(unloaded, site => site.Time < LaneGraph.Never))
        {
            _unloaded.Add(unloaded);
            if (Depth == maxLoads)
            {
                break;
            }

            var atOrigin = Nowhere();
            foreach (var (site, (time, km)) in unloaded.Index().Where(site => site.Item.Time < LaneGraph.Never))
            {
                work.Add(graph.Origins.Length);
                foreach (var origin in graph.Origins)
                {
                    var empty = graph.ToOrigin(site, origin);
                    if (Depth > 0 || graph.MayStartWith(empty))
                    {
                        Lower(ref atOrigin[origin], graph.Arrive(site, origin, empty.Minutes, time), km + empty.Km);
                    }
                }
            }

            _atOrigin.Add(atOrigin);
            unloaded = Nowhere();
            foreach (var arc in graph.Arcs.Where((_, lane) => graph.Admitted[fleet][lane]))
            {
                Lower(
                    ref unloaded[arc.Destination],
                    graph.Carry(arc, atOrigin[arc.Origin].Time),
                    atOrigin[arc.Origin].Km + arc.Drive.Km
                );
            }
        }

        (double Time, double Km)[] Nowhere() => [.. Enumerable.Repeat((LaneGraph.Never, LaneGraph.Never), graph.Sites)];

        void Lower(ref (double Time, double Km) least, double time, double km)
        {
            if (time <= graph.Section.DayEnd + LaneGraph.Tolerance && km <= graph.MaxKm)
            {
                least = (Math.Min(least.Time, time), Math.Min(least.Km, km));
            }
        }
    }

    /// <summary>No trip has more loads.</summary>
    public int Depth => _unloaded.Count - 1;

    public (double Time, double Km) AtOrigin(int loads, int site) => _atOrigin[loads][site];

    public (double Time, double Km) Unloaded(int loads, int site) => _unloaded[loads][site];
}
