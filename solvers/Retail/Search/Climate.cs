namespace FreightMarket.Solvers.Retail.Search;

/// <summary>Temperatures and prices in proportion to a problem's own legs and quantities, so that its units change nothing.</summary>
internal sealed class Climate
{
    private readonly double _leg;

    /// <summary>The plan need only be a fair one.</summary>
    public Climate(ScaledProblem problem, RoutePlan plan)
    {
        var costs = problem.Costs;
        double[] legs =
        [
            .. plan.Routes
                .SelectMany(route => route.Prepend(costs.Depot).Zip(route.Append(costs.Depot), (from, to) => (double)costs[from, to]))
                .Where(leg => leg > 0)
                .DefaultIfEmpty(problem.Scale.PerCost)
                .Order(),
        ];

        // A few huge legs must not heat the whole search.
        var most = Knobs.Trim * legs[legs.Length / 2];
        _leg = legs.Average(leg => Math.Min(leg, most));
        FirstPrice = 2 * _leg / Math.Max(1, problem.Stops.Average(stop => (double)stop.Quantity));
    }

    /// <summary>The price of a unit of overload to start from.</summary>
    public double FirstPrice { get; }

    /// <summary>The temperature when this share of the cooling is done.</summary>
    public double Temperature(double share) => _leg * Knobs.Hot * Math.Pow(Knobs.Cold / Knobs.Hot, Math.Min(1, share));

    public double Bounded(double price) => Math.Clamp(price, FirstPrice / 10, FirstPrice * 1e6);
}
