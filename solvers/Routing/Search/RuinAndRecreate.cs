using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// One iteration of the search: it ruins a part of the plan, and inserts the jobs again, each where it adds the least
/// (Christiaens and Vanden Berghe, Slack Induction by String Removals).
/// </summary>
internal sealed class RuinAndRecreate
{
    private const double OpenChance = 0.01;
    private const double BlinkChance = 0.01;

    /// <summary>How many unserved jobs get a try in one iteration.</summary>
    private const int MostRetried = 8;

    private readonly ISearchSpace _space;
    private readonly WorkingPlan _plan;
    private readonly Rng _rng;
    private readonly JobOutline[] _jobs;
    private readonly double[]?[] _orders;
    private readonly double[] _smallFirst;
    private readonly int[] _removed;
    private readonly List<int> _unserved;
    private readonly List<int> _missed = [];
    private int _retried;

    public RuinAndRecreate(ISearchSpace space, WorkingPlan plan, Rng rng)
    {
        _space = space;
        _plan = plan;
        _rng = rng;
        _removed = new int[space.Count];
        _jobs = [.. Enumerable.Range(0, space.Count).Select(space.OutlineOf)];
        _unserved =
        [
            .. Enumerable.Range(0, space.Count).Where(stop => space.JobOf(stop) == stop && !plan.IsServed(stop)),
        ];

        // Each order of insertion is listed as often as it is to be drawn. Null is a random order.
        double[] Order(Converter<JobOutline, double> key) => Array.ConvertAll(_jobs, key);
        var large = Order(job => -job.Size);
        var far = Order(job => -job.Remoteness);
        _smallFirst = Order(job => job.Size);
        _orders = [null, null, null, null, large, large, large, large, far, far, Order(job => job.Remoteness)];
        if (space.Traits.HasWindows)
        {
            var narrow = Order(job => job.To - job.From);
            _orders = [.. _orders[..6], .. _orders[8..], narrow, narrow, Order(job => job.From), Order(job => -job.To)];
        }

        plan.Calibrate();
    }

    /// <summary>The jobs that the saved plan leaves out.</summary>
    public ReadOnlySpan<int> Unserved => CollectionsMarshal.AsSpan(_unserved);

    /// <summary>The unserved jobs that the last iteration tried again.</summary>
    public ReadOnlySpan<int> Retried => Unserved[^_retried..];

    /// <summary>The jobs that found no place in the last iteration.</summary>
    public ReadOnlySpan<int> Missed => CollectionsMarshal.AsSpan(_missed);

    /// <summary>
    /// What the operations of these jobs would cost, where the plan's own cost leaves operations out.
    /// </summary>
    public double OperationCost(ReadOnlySpan<int> jobs)
    {
        var cost = 0.0;
        foreach (var job in jobs)
        {
            cost += _jobs[job].OperationCost;
        }

        return cost;
    }

    /// <summary>Inserts every unserved job that fits, and saves the plan.</summary>
    public void Fill(CancellationToken cancellation)
    {
        int[] waiting = [.. _unserved];
        _rng.Shuffle(waiting.AsSpan());
        _unserved.Clear();
        if (_orders[_rng.Next(_orders.Length)] is { } order)
        {
            waiting = [.. waiting.OrderBy(job => order[job])];
        }

        foreach (var job in waiting)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!_plan.TryInsert(job, double.PositiveInfinity, blinks: false))
            {
                _unserved.Add(job);
            }
        }

        _plan.Settle(_unserved);
        _plan.Save();
        _plan.Calibrate();
    }

    /// <summary>
    /// Changes the plan, which the caller must then keep or undo. It gives up once more jobs are missed than were
    /// retried plus <paramref name="extraMisses"/>, or once a plan that serves all is sure to cost more than
    /// <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double limit, int extraMisses = 0)
    {
        var plan = _plan;
        var rng = _rng;
        _missed.Clear();
        _retried = _unserved.Count == 0 ? 0 : DrawRetried();
        var removed = plan.Ruin(_retried > 0 && rng.Next(2) == 0 ? _unserved[^1] : rng.Next(_removed.Length), _removed);
        if (removed < 0)
        {
            return false;
        }

        Retried.CopyTo(_removed.AsSpan(removed));
        var waiting = _removed.AsSpan(0, removed + _retried);
        Sort(waiting, _retried > 0 && rng.Next(4) == 0 ? _smallFirst : _orders[rng.Next(_orders.Length)]);
        limit = _retried > 0 ? double.PositiveInfinity : limit;

        // A first job alone seldom pays for a new route, so the greedy choice would never open one.
        var opens = rng.NextDouble() < OpenChance;
        foreach (var job in waiting)
        {
            var bound = limit - plan.PricedCost + plan.Recoverable;

            // Now and then the best place is skipped (a "blink"), which varies the plans that are built.
            var isPlaced =
                (opens && plan.TryOpen(job))
                || (bound >= 0 && plan.TryInsert(job, bound, rng.NextDouble() < BlinkChance));
            opens = false;
            if (!isPlaced)
            {
                _missed.Add(job);
                if (_missed.Count > _retried + extraMisses)
                {
                    return false;
                }
            }
        }

        return plan.Settle(_missed) && _missed.Count <= _retried + extraMisses;
    }

    public void Keep()
    {
        _plan.Save();
        _unserved.RemoveRange(_unserved.Count - _retried, _retried);
        _unserved.AddRange(Missed);
        _retried = 0;
    }

    public void Undo() => _plan.Restore();

    /// <summary>
    /// Moves some unserved jobs to the end of their list: a random job, then those near it, then any.
    /// </summary>
    private int DrawRetried()
    {
        var count = 0;
        var wanted = Math.Min(_unserved.Count, MostRetried);
        Draw(_rng.Next(_unserved.Count));
        var near = _unserved.Count > wanted ? _space.Neighbours[_unserved[^1]] : [];
        for (var index = 0; index < near.Length && count < wanted / 2; index++)
        {
            if (!_plan.IsServed(near[index]) && _space.JobOf(near[index]) == near[index])
            {
                Draw(_unserved.IndexOf(near[index]));
            }
        }

        while (count < wanted)
        {
            Draw(_rng.Next(_unserved.Count - count));
        }

        return count;

        void Draw(int index)
        {
            count++;
            (_unserved[index], _unserved[^count]) = (_unserved[^count], _unserved[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<int> jobs, double[]? order)
    {
        _rng.Shuffle(jobs);
        for (var sorted = 1; order is not null && sorted < jobs.Length; sorted++)
        {
            var job = jobs[sorted];
            var place = sorted;
            for (; place > 0 && order[jobs[place - 1]] > order[job]; place--)
            {
                jobs[place] = jobs[place - 1];
            }

            jobs[place] = job;
        }
    }
}
