namespace FreightMarket.Solvers.Retail.Search;

/// <summary>
/// The default method. A budget that is long for the problem anneals several plans and breeds them; a shorter one anneals one plan,
/// district by district. The tasks and their random numbers do not depend on the threads, so neither does the result.
/// </summary>
internal sealed class RouteSearch
{
    private const double MostSpentOnCover = 0.3;
    private const int LeastFounders = 4;
    private const int PilotIterations = 2_000;

    /// <summary>About how much longer an iteration takes when routes are priced by their timetables.</summary>
    private const int TimetableSlowdown = 8;

    private readonly ScaledProblem _problem;
    private readonly Budget _budget;
    private readonly Rng _rng;
    private readonly int _workPerIteration;
    private long _iterations;

    private RouteSearch(ScaledProblem problem, Budget budget, Rng rng) =>
        (_problem, _budget, _rng, _workPerIteration) = (problem, budget, rng, problem.Scale.NeedsTimetable ? TimetableSlowdown : 1);

    private double Spent => _budget.Spent(_iterations * _workPerIteration);

    private double Expected { get; set; }

    /// <summary>Routes over the given stops. Where the matrix forbids drives, a route may still hold one.</summary>
    public static IEnumerable<int[]> Routes(Timetable timetable, int[] stops, Budget budget, Rng rng)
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
        var plan = Cover(new Annealer(_problem, [], _rng, _budget));
        plan = Pilot(plan);
        var climate = new Climate(_problem, plan);
        var length = (long)Math.Max(1_000, Knobs.Founder * _problem.Count * _problem.Count);
        var founders = (int)Math.Min(Knobs.Founders, Expected * (1 - Spent) * Knobs.FounderShare / length);
        return founders >= LeastFounders
            ? Evolve(plan, climate, founders, (long)(Expected * (1 - Spent) * Knobs.FounderShare / founders))
            : Cool(plan, climate);
    }

    private RoutePlan Cover(Annealer annealer)
    {
        const int Batch = 100;
        var absences = new long[_problem.Count];
        for (; !annealer.ServesAll && Spent < MostSpentOnCover && !_budget.IsOutOfTime; _iterations += Batch)
        {
            annealer.Cover(Batch, absences);
        }

        return annealer.Best;
    }

    /// <summary>A short descent shows how long the legs of a fair plan are, and how many iterations a time limit will hold.</summary>
    private RoutePlan Pilot(RoutePlan plan)
    {
        var (climate, annealer) = (new Climate(_problem, plan), new Annealer(_problem, plan.Routes, _rng, _budget));
        double Descend(long iterations)
        {
            var start = Spent;
            plan = plan.OrBetter(annealer.Anneal(iterations, climate.Temperature(0.5), climate.Temperature(0.5), climate.FirstPrice, climate).Best);
            _iterations += iterations;
            return Spent - start;
        }

        // The first iterations wait for the compiler.
        Descend(PilotIterations / 10);
        var share = Descend(PilotIterations);
        Expected = _budget.Expected(PilotIterations * _workPerIteration, share) / _workPerIteration;
        return plan;
    }

    private RoutePlan Cool(RoutePlan plan, Climate climate)
    {
        var (best, price, start) = (plan, climate.FirstPrice, Spent);
        var iterationsPerStop = Math.Clamp(Expected / 50 / _problem.Count, 2, Knobs.Epoch);
        while (Spent is < 1 and var spent)
        {
            var temperature = climate.Temperature((spent - start) / (1 - start));
            Annealed Anneal(ScaledProblem problem, int[][] routes, Rng rng) => new Annealer(problem, routes, rng, _budget)
                .Anneal((long)(iterationsPerStop * problem.Count), temperature, temperature, price, climate);

            var districts = Districts.CountFor(_problem, plan) > 1 ? Districts.Cut(_problem, plan, _rng) : null;
            var ends = districts is null ? [Anneal(_problem, plan.Routes, _rng)] : Share(districts.Length, (index, rng) =>
            {
                var district = districts[index];
                var end = Anneal(_problem.Among(district.Stops, district.Vehicles), district.Routes, rng);
                return end with { Best = district.Lift(end.Best), Last = district.Lift(end.Last) };
            });
            plan = Districts.Join([.. ends.Select(end => end.Last)]);
            best = best.OrBetter(Districts.Join([.. ends.Select(end => end.Best)]));
            price = MeanPrice(ends);
            _iterations += (long)(iterationsPerStop * _problem.Count);
        }

        return best;
    }

    private RoutePlan Evolve(RoutePlan plan, Climate climate, int founders, long length)
    {
        var ends = Share(founders, (_, rng) => new Annealer(_problem, plan.Routes, rng, _budget)
            .Anneal(length, climate.Temperature(0), climate.Temperature(1), climate.FirstPrice, climate));
        _iterations += founders * length;
        var population = new Population(_problem, ends.Select(end => end.Best));
        var (start, children) = (Spent, Math.Max(founders / 2, _budget.IsTimed ? _budget.Threads : 1));
        length = (long)Math.Max(Knobs.Child * _problem.Count, length * Knobs.ChildShare);
        while (Spent is < 1 and var spent)
        {
            var price = MeanPrice(ends);
            ends = Share(children, (_, rng) => new Annealer(_problem, population.Breed(rng), rng, _budget)
                .Anneal(length, climate.Temperature(Knobs.ChildHeat), climate.Temperature(1), price, climate));
            _iterations += children * length;

            // Variety matters less as the end comes near.
            Array.ForEach(ends, end => population.Admit(end.Best, Knobs.Close * _problem.Count * (1 - spent) / (1 - start)));
        }

        return population.Best;
    }

    private static double MeanPrice(Annealed[] ends) => Math.Exp(ends.Average(end => Math.Log(end.OverloadPrice)));

    private Annealed[] Share(int tasks, Func<int, Rng, Annealed> work)
    {
        var seed = (long)_rng.NextBits();
        return _budget.Share(tasks, task => work(task, new Rng(seed, round: task)));
    }
}
