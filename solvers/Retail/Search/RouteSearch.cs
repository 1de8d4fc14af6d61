namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// The default method. A budget that is long for the problem anneals several plans and breeds them; a shorter one
/// anneals one plan, district by district. The tasks and their random numbers do not depend on the threads, so neither
/// does the result.
/// </summary>
internal sealed class RouteSearch
{
    private const double MostSpentOnShrinking = 0.06;
    private const double IterationsPerStopInEpoch = 30;
    private const double FounderIterationsPerPair = 3;
    private const double MostFounders = 20;
    private const double SpentOnFounders = 0.4;
    private const double ChildIterationsPerStop = 40;
    private const double ChildShareOfFounder = 0.1;
    private const double ChildStartsCooled = 0.4;

    /// <summary>Plans that differ in at most this share of their legs compete for one place.</summary>
    private const double CloseShareOfLegs = 0.15;

    private const double MostSpentOnCover = 0.3;
    private const int LeastFounders = 4;
    private const int PilotIterations = 2_000;

    /// <summary>About how much longer an iteration takes when routes are priced by their timetables.</summary>
    private const int TimetableSlowdown = 8;

    private readonly ScaledProblem _problem;
    private readonly RoutingBudget _budget;
    private readonly Rng _rng;
    private readonly int _workPerIteration;
    private long _iterations;

    private RouteSearch(ScaledProblem problem, RoutingBudget budget, Rng rng) =>
        (_problem, _budget, _rng, _workPerIteration) = (
            problem,
            budget,
            rng,
            problem.Scale.NeedsTimetable ? TimetableSlowdown : 1
        );

    private double Spent => _budget.Spent(_iterations * _workPerIteration);

    private double Expected { get; set; }

    /// <summary>Routes over the given stops. Where the matrix forbids drives, a route may still hold one.</summary>
    public static IEnumerable<int[]> Routes(RouteTimetable timetable, int[] stops, RoutingBudget budget, Rng rng)
    {
        if (stops.Length == 0 || timetable.Problem.Vehicles == 0)
        {
            return [];
        }

        var plan = new RouteSearch(ScaledProblem.Of(timetable, stops, budget.Cancellation), budget, rng).Run();
        return plan.Routes.Select(route => Array.ConvertAll(route, stop => stops[stop]));
    }

    private RoutePlan Run()
    {
        var plan = Cover(new RouteAnnealer(_problem, [], _rng, _budget), MostSpentOnCover);
        plan = Pilot(plan);
        var climate = new AnnealingSchedule(_problem, plan);
        var lean = Shrink(plan);
        var length = (long)Math.Max(1_000, FounderIterationsPerPair * _problem.Count * _problem.Count);
        var founders = (int)Math.Min(MostFounders, Expected * (1 - Spent) * SpentOnFounders / length);
        return founders >= LeastFounders
            ? Evolve([plan, lean], climate, founders, (long)(Expected * (1 - Spent) * SpentOnFounders / founders))
            : Cool(lean, climate).OrBetter(plan);
    }

    private RoutePlan Cover(RouteAnnealer annealer, double until)
    {
        const int Batch = 100;
        var absences = new long[_problem.Count];

        // However short the budget, a few batches go to serving every stop.
        for (
            ;
            !annealer.ServesAll && ((Spent < until && !_budget.IsOutOfTime) || _iterations < 5 * Batch);
            _iterations += Batch
        )
        {
            annealer.Cover(Batch, absences);
        }

        return annealer.Best;
    }

    /// <summary>
    /// Takes routes away for as long as their stops find room. Annealing readily opens a route, but seldom closes a
    /// full one.
    /// </summary>
    private RoutePlan Shrink(RoutePlan plan)
    {
        var until = Math.Min(1, Spent + MostSpentOnShrinking);
        var load = _problem.Stops.Sum(stop => (double)stop.Quantity);
        while (
            plan.Unserved.Length == 0
            && plan.Routes.Length > 1
            && (plan.Routes.Length - 1.0) * _problem.Scale.Capacity >= load
            && Spent < until
        )
        {
            int[][] rest = [.. plan.Routes.OrderBy(route => route.Length).Skip(1)];
            if (
                Cover(new RouteAnnealer(_problem.WithVehicles(rest.Length), rest, _rng, _budget), until)
                is not { Unserved: [] } fewer
            )
            {
                break;
            }

            plan = fewer;
        }

        return plan;
    }

    /// <summary>
    /// A short descent shows how long the legs of a fair plan are, and how many iterations a time limit will hold.
    /// </summary>
    private RoutePlan Pilot(RoutePlan plan)
    {
        var climate = new AnnealingSchedule(_problem, plan);
        var annealer = new RouteAnnealer(_problem, plan.Routes, _rng, _budget);
        double Descend(long iterations)
        {
            var start = Spent;
            plan = plan.OrBetter(
                annealer
                    .Anneal(iterations, climate.Temperature(0.5), climate.Temperature(0.5), climate.First, climate)
                    .Best
            );
            _iterations += iterations;
            return Spent - start;
        }

        // The first iterations wait for the compiler.
        var length = Math.Min(PilotIterations, 10 * _problem.Count) / _workPerIteration;
        Descend(length / 10);
        var share = Descend(length);
        Expected = _budget.Expected(length * _workPerIteration, share) / _workPerIteration;
        return plan;
    }

    private RoutePlan Cool(RoutePlan plan, AnnealingSchedule climate)
    {
        var best = plan;
        var penalties = climate.First;
        var start = Spent;
        var iterationsPerStop = Math.Clamp(Expected / 50 / _problem.Count, 2, IterationsPerStopInEpoch);
        while (Spent is < 1 and var spent)
        {
            var temperature = climate.Temperature((spent - start) / (1 - start));
            AnnealingOutcome Anneal(ScaledProblem problem, int[][] routes, Rng rng) =>
                new RouteAnnealer(problem, routes, rng, _budget).Anneal(
                    (long)(iterationsPerStop * problem.Count),
                    temperature,
                    temperature,
                    penalties,
                    climate
                );

            var districts = Districts.CountFor(_problem, plan) > 1 ? Districts.Cut(_problem, plan, _rng) : null;
            var ends = districts is null
                ? [Anneal(_problem, plan.Routes, _rng)]
                : Share(districts.Length, (index, rng) =>
                {
                    var district = districts[index];
                    var end = Anneal(_problem.Among(district.Stops, district.Vehicles), district.Routes, rng);
                    return end with { Best = district.Lift(end.Best), Last = district.Lift(end.Last) };
                });
            plan = Districts.Join([.. ends.Select(end => end.Last)]);
            best = best.OrBetter(Districts.Join([.. ends.Select(end => end.Best)]));
            penalties = MeanPenalties(ends);
            _iterations += (long)(iterationsPerStop * _problem.Count);
        }

        return best;
    }

    private RoutePlan Evolve(RoutePlan[] starts, AnnealingSchedule climate, int founders, long length)
    {
        var ends = Share(founders, (index, rng) =>
            new RouteAnnealer(_problem, starts[index % starts.Length].Routes, rng, _budget).Anneal(
                length,
                climate.Temperature(0),
                climate.Temperature(1),
                climate.First,
                climate
            )
        );
        _iterations += founders * length;
        var population = new Population(_problem, ends.Select(end => end.Best));
        var start = Spent;
        var children = Math.Max(founders / 2, _budget.IsTimed ? _budget.Threads : 1);
        length = (long)Math.Max(ChildIterationsPerStop * _problem.Count, length * ChildShareOfFounder);
        while (Spent is < 1 and var spent)
        {
            var penalties = MeanPenalties(ends);
            ends = Share(children, (_, rng) =>
                new RouteAnnealer(_problem, population.Breed(rng), rng, _budget).Anneal(
                    length,
                    climate.Temperature(ChildStartsCooled),
                    climate.Temperature(1),
                    penalties,
                    climate
                )
            );
            _iterations += children * length;

            // Variety matters less as the end comes near.
            Array.ForEach(ends, end =>
                population.Admit(end.Best, CloseShareOfLegs * _problem.Count * (1 - spent) / (1 - start))
            );
        }

        return population.Best;
    }

    private static Penalties MeanPenalties(AnnealingOutcome[] ends) =>
        Penalties.Mean(Array.ConvertAll(ends, end => end.Penalties));

    private AnnealingOutcome[] Share(int tasks, Func<int, Rng, AnnealingOutcome> work)
    {
        var seed = (long)_rng.NextBits();
        return _budget.Share(tasks, task => work(task, new Rng(seed, round: task)));
    }
}
