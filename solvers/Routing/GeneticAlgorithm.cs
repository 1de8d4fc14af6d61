using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The genetic algorithm of Polimeni and others. A solution is a trip chain for each vehicle, and keeps the capacity. A
/// stop that a chain cannot make in time stays in it, but counts as unserved.
/// </summary>
internal sealed class GeneticAlgorithm(
    RouteTimetable timetable,
    int[] stops,
    RetailMethod method,
    StopRule stopRule,
    Rng rng
)
{
    private const int PopulationSize = 30;
    private const double CrossoverRate = 0.8;
    private const double MutationRate = 0.2;

    /// <summary>The value 0.00025 of Polimeni and others, read as a rate for each second of cost.</summary>
    private const double Alpha = 0.00025 * 60;

    /// <summary>It ends after this many generations without a better solution.</summary>
    private const int Patience = 500;

    private const int GenerationsBetweenInsertions = 50;
    private const int CrossoverTries = 5;

    private readonly RoutingProblem _problem = timetable.Problem;

    /// <summary>What an unserved stop adds to the objective: more than any one stop can cost.</summary>
    private readonly double _unservedCost =
        timetable.Problem.LatePenalty
        + (2 * stops.Select(stop => timetable.Cost([stop])).Where(double.IsFinite).DefaultIfEmpty(1).Max());

    /// <summary>The probabilities of the logit roulette of Polimeni and others.</summary>
    public static double[] SelectionShares(double[] objectives)
    {
        // Only differences matter, and the powers of the objectives themselves would all be 0.
        var least = objectives.Min();
        var fitness = Array.ConvertAll(objectives, objective => Math.Exp(-Alpha * (objective - least)));
        var sum = fitness.Sum();
        return Array.ConvertAll(fitness, value => value / sum);
    }

    public PlannedRoute[] Routes()
    {
        var nearest =
            method == RetailMethod.GaIni
                ? Evaluate(
                    WithAllStops([
                        .. NearestInsertion.Plan(timetable, stops, stopRule).Routes.Select(route => route.Stops),
                    ])
                )
                : null;
        Solution[] population = [.. Enumerable.Range(0, PopulationSize).Select(_ => Evaluate(WithAllStops([])))];
        var best = population.Append(nearest ?? population[0]).Min(solution => solution.Plan)!;
        var lastImproved = 0;
        for (var generation = 1; generation - lastImproved <= Patience; generation++)
        {
            if (stopRule.IsReached((generation - 1L) * PopulationSize))
            {
                break;
            }

            population = Breed(population);
            if (nearest is not null && generation % GenerationsBetweenInsertions == 0)
            {
                population[population.Index().MaxBy(member => member.Item.Plan).Index] = nearest;
            }

            var fittest = population.Min(solution => solution.Plan)!;
            if (fittest.Beats(best))
            {
                best = fittest;
                lastImproved = generation;
            }
        }

        return best.Routes;
    }

    private Solution[] Breed(Solution[] population)
    {
        var shares = SelectionShares(
            Array.ConvertAll(population, member => member.Plan.Cost + (_unservedCost * member.Plan.Unserved.Length))
        );
        var parents = Array.ConvertAll(population, _ => population[SpinRoulette(shares)]);
        return Array.ConvertAll(parents, parent =>
        {
            var chains = parent.Chains;
            if (rng.Chance(CrossoverRate))
            {
                chains =
                    method != RetailMethod.Ga1 && rng.Chance(0.5)
                        ? EsoCrossover(chains, rng.Pick(parents).Chains)
                        : EndoCrossover(chains);
            }

            if (rng.Chance(MutationRate))
            {
                chains = Mutate(chains);
            }

            return chains == parent.Chains ? parent : Evaluate(chains);
        });
    }

    private int SpinRoulette(double[] shares)
    {
        var member = 0;
        var left = rng.NextDouble();
        while (member < shares.Length - 1 && (left -= shares[member]) >= 0)
        {
            member++;
        }

        return member;
    }

    /// <summary>Two chains of one solution swap their ends. A cut shifts until both keep the capacity.</summary>
    private int[][] EndoCrossover(int[][] chains)
    {
        for (var tries = 0; tries < CrossoverTries && chains.Length > 1; tries++)
        {
            var a = PickNonEmpty(chains);
            var b = (a + 1 + rng.Next(chains.Length - 1)) % chains.Length;
            var cut = rng.Next(chains[a].Length + 1);
            var otherCut = rng.Next(chains[b].Length + 1);
            for (var shift = 0; shift <= chains[b].Length; shift++, otherCut = (otherCut + 1) % (chains[b].Length + 1))
            {
                int[] first = [.. chains[a][..cut], .. chains[b][otherCut..]];
                int[] second = [.. chains[b][..otherCut], .. chains[a][cut..]];
                if (FitsCapacity(first) && FitsCapacity(second))
                {
                    return With(With(chains, a, first), b, second);
                }
            }
        }

        return chains.Length > 1 ? chains : Mutate(chains);
    }

    /// <summary>
    /// A chain takes the end of another solution's chain. Repeated stops go, and those that it lost are put back.
    /// </summary>
    private int[][] EsoCrossover(int[][] chains, int[][] others)
    {
        var index = PickNonEmpty(chains);
        var other = others[PickNonEmpty(others)];
        var head = chains[index][..rng.Next(chains[index].Length + 1)];
        for (var cut = rng.Next(other.Length + 1); cut < other.Length; cut++)
        {
            int[] crossed = [.. head.Union(other[cut..])];
            if (FitsCapacity(crossed))
            {
                var taken = crossed.ToHashSet();
                var rest = Array.ConvertAll(chains, chain => Array.FindAll(chain, stop => !taken.Contains(stop)));
                return WithAllStops(With(rest, index, crossed));
            }
        }

        return chains;
    }

    private int[][] Mutate(int[][] chains)
    {
        var index = PickNonEmpty(chains);
        int[] chain = [.. chains[index]];
        if (chain.Length < 2)
        {
            return chains;
        }

        var a = rng.Next(chain.Length);
        var b = (a + 1 + rng.Next(chain.Length - 1)) % chain.Length;
        (chain[a], chain[b]) = (chain[b], chain[a]);
        return With(chains, index, chain);
    }

    /// <summary>
    /// Adds the missing stops in random order, each to the first chain with room, which fills the vehicles one by one.
    /// </summary>
    private int[][] WithAllStops(int[][] chains)
    {
        var filled = Enumerable
            .Range(0, Math.Min(timetable.Type.Count, stops.Length))
            .Select(index => chains.ElementAtOrDefault(index) ?? [])
            .ToArray();
        var loads = Array.ConvertAll(filled, chain => _problem.Load(chain));
        int[] missing = [.. stops.Except(chains.SelectMany(chain => chain))];
        rng.Shuffle(missing.AsSpan());
        foreach (var stop in missing)
        {
            var quantity = _problem.Stops[stop].Quantity;
            var index = Array.FindIndex(loads, load => load + quantity <= timetable.Type.MostLoad[0]);
            if (index >= 0)
            {
                filled[index] = [.. filled[index], stop];
                loads[index] += quantity;
            }
        }

        return filled;
    }

    private static int[][] With(int[][] chains, int index, int[] chain) =>
        [.. chains[..index], chain, .. chains[(index + 1)..]];

    private int PickNonEmpty(int[][] chains) =>
        rng.Pick([.. Enumerable.Range(0, chains.Length).Where(index => chains[index].Length > 0)]);

    private bool FitsCapacity(int[] chain) => _problem.Load(chain) <= timetable.Type.MostLoad[0];

    private Solution Evaluate(int[][] chains) =>
        new(
            chains,
            RoutePlan.Of(
                _problem,
                chains.Where(chain => chain.Length > 0).Select(chain => new PlannedRoute(0, Mend(chain)))
            )
        );

    /// <summary>The chain without the stops that it cannot make.</summary>
    private int[] Mend(int[] chain)
    {
        if (timetable.IsFeasible(chain))
        {
            return chain;
        }

        var kept = new List<int>();
        var now = timetable.Type.Opens;
        var lastWithWayBack = 0;
        foreach (var stop in chain)
        {
            var done = timetable.Reach(kept.Count == 0 ? timetable.Depot : kept[^1], stop, now);
            if (double.IsFinite(done) && done <= timetable.Type.Closes + Limits.Slack)
            {
                kept.Add(stop);
                now = done;
                if (double.IsFinite(timetable.Reach(stop, timetable.Depot, now)))
                {
                    lastWithWayBack = kept.Count;
                }
            }
        }

        return [.. kept.Take(lastWithWayBack)];
    }

    private sealed record Solution(int[][] Chains, RoutePlan Plan);
}
