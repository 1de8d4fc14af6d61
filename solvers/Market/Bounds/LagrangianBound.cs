using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Bounds;

/// <summary>
/// Bounds the total profit by putting prices on the rules that tie tours together. A node charges a fee for each visit,
/// instead of allowing only one. A company gets a premium on pickups and pays the same on deliveries, instead of having
/// to balance them. Each vehicle then drives its best walk alone, and any fees and premiums give a valid bound. The
/// volume algorithm of Barahona and Anbil (2000) searches for those that give the lowest.
/// </summary>
internal sealed class LagrangianBound
{
    /// <summary>The steps that all searches for walks may try together.</summary>
    private const double Budget = 6e9;

    /// <summary>If a company knows more nodes than this, no walks are searched and the first bound stands.</summary>
    private const int MostKnown = 500;

    /// <summary>The most pairs of a company's nodes that are looked up, over all companies.</summary>
    private const double MostDrives = 4e6;

    /// <summary>Short memories find good fees quickly, and long memories then give a lower bound.</summary>
    private static readonly (int Neighbours, double WorkShare)[] Stages = [(2, 0.3), (6, 0.7)];

    private readonly Territory _territory;
    private readonly CancellationToken _cancellation;
    private readonly Depot[] _depots;
    private readonly WalkTable _table = new();

    /// <summary>What one unit of each multiplier stands for, so that all of them move the bound about alike.</summary>
    private readonly double[] _scales;

    public LagrangianBound(Territory territory, CancellationToken cancellation)
    {
        _territory = territory;
        _cancellation = cancellation;
        _depots = Array.FindAll(territory.Depots, depot => depot.Vehicles > 0 && depot.Known.Length > 1);
        double ScaleOf(IEnumerable<int> nodes) =>
            1
            / Math.Sqrt(
                Math.Max(1e-12, nodes.Sum(node => Math.Pow(territory.Production[node] + territory.Attraction[node], 2)))
            );
        var nodes = Enumerable.Range(0, territory.NodeCount);
        _scales =
        [
            .. nodes.Select(_ => 1.0),
            .. _depots.Select(depot => ScaleOf(depot.Known)),
            territory.Terms.PriceSlope > 0 ? ScaleOf(nodes) : 0,
        ];
    }

    /// <summary>The most trials of multipliers in each stage.</summary>
    public int MostIterations { get; init; } = 1_500;

    private int NodeCount => _territory.NodeCount;

    /// <summary>The multipliers are the nodes' fees, then the companies' premiums, and last the flat price.</summary>
    public double Solve()
    {
        var drives = _depots.Sum(depot => Math.Pow(depot.Known.Length, 2));
        var arrivals = Array.ConvertAll(_depots, depot =>
            CheapestArrivals(depot, isAffordable: drives <= 10 * MostDrives)
        );
        var (price, bound) = ProfitBound.AtBestPrice(_territory.Terms, flat => FirstFees(flat, arrivals).Sum());
        if (drives > MostDrives || _depots.Any(depot => depot.Known.Length > MostKnown))
        {
            return bound;
        }

        double[] multipliers = [.. FirstFees(price, arrivals), .. _depots.Select(_ => 0.0), price];
        var unspent = 0.0;
        foreach (var (neighbours, workShare) in Stages)
        {
            // A large market gets short memories throughout, since it could afford few searches with long ones.
            var size = drives > MostDrives / 40 ? Stages[0].Neighbours : neighbours;
            var walks = Array.ConvertAll(_depots, depot => new RelaxedTours(_territory, depot, size));
            unspent += workShare * Budget;
            (multipliers, var lowest) = Descend(walks, multipliers, unspent);
            bound = Math.Min(bound, lowest);
            unspent -= walks.Sum(walk => walk.Work);
        }

        return bound;
    }

    private double[] CheapestArrivals(Depot depot, bool isAffordable) => Array.ConvertAll(depot.Known, node =>
        {
            _cancellation.ThrowIfCancellationRequested();
            return isAffordable
                ? depot
                    .Known.Append(depot.Site)
                    .Where(from => from != node)
                    .Min(from => _territory.Drive(depot, from, node).Cost)
                : 0;
        });

    /// <summary>At these fees no stop pays for the cheapest drive to it, so their sum is a bound by itself.</summary>
    private double[] FirstFees(double price, double[][] arrivals)
    {
        var fees = new double[NodeCount];
        foreach (var (depot, costs) in _depots.Zip(arrivals))
        {
            foreach (var (node, cost) in depot.Known.Zip(costs))
            {
                fees[node] = Math.Max(fees[node], Serve(depot, node, price, premium: 0).Revenue - cost);
            }
        }

        return fees;
    }

    /// <summary>The amounts that earn most at a stop, when nothing but the vehicle's capacity limits them.</summary>
    private (double Pickup, double Delivery, double Revenue) Serve(Depot depot, int node, double price, double premium)
    {
        var margin = price - depot.CostPerUnit;
        var pickup = margin + premium > 0 ? Math.Min(depot.Capacity, _territory.Production[node]) : 0;
        var delivery = margin - premium > 0 ? Math.Min(depot.Capacity, _territory.Attraction[node]) : 0;
        return (pickup, delivery, ((margin + premium) * pickup) + ((margin - premium) * delivery));
    }

    private (double[] Multipliers, double Bound) Descend(RelaxedTours[] walks, double[] centre, double budget)
    {
        var (bound, direction) = Evaluate(walks, centre);
        var stride = 0.02;
        var failures = 0;
        for (
            var iteration = 0;
            iteration < MostIterations && stride > 1e-6 && walks.Sum(walk => walk.Work) < budget;
            iteration++
        )
        {
            _cancellation.ThrowIfCancellationRequested();
            double[] allowed =
            [
                .. direction.Select((slope, at) => at < NodeCount && centre[at] == 0 && slope > 0 ? 0 : slope),
            ];
            var norm = allowed.Sum(slope => slope * slope);
            if (norm < 1e-12 || bound <= 0)
            {
                break;
            }

            var step = stride * bound / norm;
            var trial = new double[centre.Length];
            for (var at = 0; at < trial.Length; at++)
            {
                trial[at] = Math.Max(
                    at < NodeCount ? 0 : double.NegativeInfinity,
                    centre[at] - (step * allowed[at] * _scales[at])
                );
            }

            var (value, slopes) = Evaluate(walks, trial);
            if (value < bound)
            {
                stride *= slopes.Zip(allowed, (now, before) => now * before).Sum() >= 0 ? 1.3 : 1;
                (centre, bound, failures) = (trial, value, 0);
            }
            else if (++failures % 10 == 0)
            {
                stride *= 0.6;
            }

            direction = Blend(direction, slopes);
        }

        return (centre, bound);
    }

    /// <summary>Mixes a little of the new slopes into the direction, as much as makes the direction shortest.</summary>
    private static double[] Blend(double[] direction, double[] slopes)
    {
        var along = direction.Zip(slopes, (before, now) => before * (before - now)).Sum();
        var distance = direction.Zip(slopes, (before, now) => (before - now) * (before - now)).Sum();
        var weight = distance > 0 ? Math.Clamp(along / distance, 0.01, 0.1) : 0;
        return [.. direction.Zip(slopes, (before, now) => before + (weight * (now - before)))];
    }

    /// <summary>The bound at these multipliers, and how it changes with each of them.</summary>
    private (double Bound, double[] Slopes) Evaluate(RelaxedTours[] walks, double[] multipliers)
    {
        var terms = _territory.Terms;
        var price = multipliers[^1];
        var bound = multipliers.Take(NodeCount).Sum() + ProfitBound.Allowance(terms, price);
        var slopes = new double[multipliers.Length];
        Array.Fill(slopes, 1, 0, NodeCount);
        slopes[^1] = terms.PriceSlope > 0 ? (price - terms.BenefitPerUnit) / (2 * terms.PriceSlope) : 0;
        foreach (var (position, depot) in _depots.Index())
        {
            var served = Array.ConvertAll(depot.Known, node =>
                Serve(depot, node, price, multipliers[NodeCount + position])
            );
            double[] prizes = [.. served.Zip(depot.Known, (stop, node) => stop.Revenue - multipliers[node])];
            var (profit, stops) = walks[position].Best(prizes, _table);

            // A tour that carries anything has two stops or more.
            var vehicles = Math.Min(depot.Vehicles, depot.Known.Length / 2);
            bound += vehicles * profit;
            foreach (var stop in stops)
            {
                slopes[depot.Known[stop]] -= vehicles;
                slopes[NodeCount + position] += vehicles * (served[stop].Pickup - served[stop].Delivery);
                slopes[^1] += vehicles * (served[stop].Pickup + served[stop].Delivery);
            }
        }

        return (bound, [.. slopes.Zip(_scales, (slope, scale) => slope * scale)]);
    }
}
