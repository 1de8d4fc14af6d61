using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Bounds;

/// <summary>
/// Finds a depot's best walk for given prizes at the nodes. Every lawful tour is such a walk, but a walk ignores loads,
/// has its times rounded down, and may return to a node once it has left that node's neighbourhood. These are the
/// ng-routes of Baldacci, Mingozzi and Roberti (2011). No triangle inequality is assumed.
/// </summary>
internal sealed class RelaxedTours
{
    private const int TimeSteps = 128;

    private readonly int _count;
    private readonly int _memories;
    private readonly int _horizon;

    // The tables are by the position of a node among the depot's nodes, and the last position is the base.
    private readonly double[][] _costs;
    private readonly int[][] _steps;
    private readonly int[] _stepsHome;

    /// <summary>By node and memory, the memory on reaching each next node, or -1 if that node is remembered.</summary>
    private readonly short[][] _memoryAfter;

    /// <param name="neighbours">The number of nearest nodes whose visits a walk remembers at each node.</param>
    public RelaxedTours(Territory territory, Depot depot, int neighbours)
    {
        int[] sites = [.. depot.Known, depot.Site];
        _count = depot.Known.Length;
        _memories = 1 << neighbours;
        var drives = Array.ConvertAll(sites, from => Array.ConvertAll(sites, to => territory.Drive(depot, from, to)));
        _costs = Array.ConvertAll(drives, row => Array.ConvertAll(row, drive => drive.Cost));
        var limit = ProfitBound.MostMinutes(territory);
        int StepsOf(TourChange drive, int to) =>
            (int)
                Math.Min(
                    TimeSteps + _count + 2,
                    (drive.Minutes + (to < _count ? territory.Terms.ServiceMinutes : 0))
                        * TimeSteps
                        / limit
                        * (1 - 1e-12)
                );
        _steps = Array.ConvertAll(drives, row => row.Select(StepsOf).ToArray());
        _horizon = TimeSteps;

        // Each stop must take a step, or a walk could circle for ever. If some stop takes none, all stops get one more
        // step, and the horizon grows by the most stops that a tour can have.
        var nodes = Enumerable.Range(0, _count).ToList();
        if (nodes.Exists(to => _steps.Where((_, from) => from != to).Any(row => row[to] == 0)))
        {
            _horizon += (int)Math.Min(_count, limit / territory.Terms.ServiceMinutes);
            _steps = Array.ConvertAll(_steps, row =>
                row.Select((steps, to) => to < _count ? steps + 1 : steps).ToArray()
            );
        }

        _stepsHome = ShortestStepsHome();
        var nearest = nodes.ConvertAll(node =>
            nodes
                .Where(other => other != node)
                .OrderBy(other => _costs[node][other] + _costs[other][node])
                .Take(neighbours)
                .ToArray()
        );
        _memoryAfter =
        [
            .. nodes.SelectMany(from =>
                Enumerable.Range(0, _memories).Select(memory => MemoriesAfter(from, memory, nearest))
            ),
        ];
    }

    /// <summary>The number of steps that all searches so far have tried.</summary>
    public long Work { get; private set; }

    /// <summary>The best walk's prizes less its costs, and its stops. Staying at home earns 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Profit, List<int> Stops) Best(double[] prizes, WalkTable table)
    {
        var width = _count * _memories;
        var (values, parents) = table.Cleared((_horizon + 1) * width);

        // For each node and memory, the best value at an earlier time with no more remembered. It beats a lower value.
        var earlier = new double[width];
        Array.Fill(earlier, double.NegativeInfinity);
        for (var node = 0; node < _count; node++)
        {
            if (_steps[_count][node] + _stepsHome[node] <= _horizon)
            {
                var state = (_steps[_count][node] * width) + (node * _memories);
                (values[state], parents[state]) = (prizes[node] - _costs[_count][node], -1);
            }
        }

        var (profit, last) = (0.0, -1);
        Work += (_horizon + 1) * width / 2;
        for (var time = 1; time <= _horizon; time++)
        {
            for (var place = 0; place < width; place++)
            {
                var state = (time * width) + place;
                var value = values[state];
                if (value <= earlier[place])
                {
                    continue;
                }

                var (node, memory) = Math.DivRem(place, _memories);
                for (var more = memory; more < _memories; more = (more + 1) | memory)
                {
                    earlier[place - memory + more] = double.MaxNative(earlier[place - memory + more], value);
                }

                var (costs, steps, after) = (_costs[node], _steps[node], _memoryAfter[place]);
                if (time + steps[_count] <= _horizon && value - costs[_count] > profit)
                {
                    (profit, last) = (value - costs[_count], state);
                }

                Work += _count;
                for (var next = 0; next < after.Length; next++)
                {
                    var reached = value + prizes[next] - costs[next];
                    var target = (next * _memories) + after[next];
                    if (
                        after[next] >= 0
                        && reached > earlier[target]
                        && time + steps[next] + _stepsHome[next] <= _horizon
                    )
                    {
                        target += (time + steps[next]) * width;
                        if (reached > values[target])
                        {
                            (values[target], parents[target]) = (reached, state);
                        }
                    }
                }
            }
        }

        var stops = new List<int>();
        for (var state = last; state >= 0; state = parents[state])
        {
            stops.Add(state % width / _memories);
        }

        return (profit, stops);
    }

    private short[] MemoriesAfter(int from, int memory, List<int[]> nearest)
    {
        bool IsRemembered(int node) =>
            node == from || (Array.IndexOf(nearest[from], node) is >= 0 and var bit && (memory >> bit & 1) == 1);
        var after = new short[_count];
        for (var to = 0; to < _count; to++)
        {
            for (var bit = 0; bit < nearest[to].Length; bit++)
            {
                after[to] |= (short)(IsRemembered(nearest[to][bit]) ? 1 << bit : 0);
            }

            after[to] = IsRemembered(to) ? (short)-1 : after[to];
        }

        return after;
    }

    /// <summary>The way home through other stops may be quicker than the direct drive.</summary>
    private int[] ShortestStepsHome()
    {
        int[] home = [.. _steps.Take(_count).Select(row => row[_count])];
        var changed = true;
        while (changed)
        {
            changed = false;
            for (var from = 0; from < _count; from++)
            {
                var least = Enumerable.Range(0, _count).Min(via => _steps[from][via] + home[via]);
                changed |= least < home[from];
                home[from] = Math.Min(home[from], least);
            }
        }

        return home;
    }
}

/// <summary>The memory in which walks are searched. All depots share it, because it is large.</summary>
internal sealed class WalkTable
{
    private double[] _values = [];
    private int[] _parents = [];

    public (double[] Values, int[] Parents) Cleared(int size)
    {
        if (_values.Length < size)
        {
            (_values, _parents) = (new double[size], new int[size]);
        }

        Array.Fill(_values, double.NegativeInfinity, 0, size);
        return (_values, _parents);
    }
}
