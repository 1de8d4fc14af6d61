using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>A job that would change hands, and its holders before and after.</summary>
internal sealed record JobMove(LiveJob Job, int From, int To);

/// <summary>Moves that stand or fall together, and the bundle of each carrier whose work they change.</summary>
internal sealed record ResaleProposal(JobMove[] Moves, (int Carrier, ResaleBundle Bundle)[] Bundles);

/// <summary>
/// Forms the bundles of a resale among some carriers. Bidding for every subset of a pool is out of reach, so the broker
/// searches for a good assignment at the costs that it estimates from their bids. The carriers then bid their true
/// costs for its bundles, and only those bids decide.
/// </summary>
internal sealed class ResaleBroker
{
    private readonly int[] _carriers;
    private readonly List<(int Carrier, int Type)> _origins = [];
    private readonly OpenPlan _pooled;

    public ResaleBroker(int[] carriers, CarrierPool[] pools, TravelTable[] tables, double now)
    {
        _carriers = carriers;
        List<RouteTail> idle = [];
        List<RouteTail> tails = [];
        List<int> spare = [];
        foreach (var (carrier, pool) in carriers.Zip(pools))
        {
            foreach (var (own, vehicle) in pool.Vehicles.Index())
            {
                var tours = Array.FindAll(pool.Tours, tour => tour.Bid.Type == own);
                TripBid[] bids = [.. tours.Select(tour => tour.Bid), .. pool.Trips.Where(bid => bid.Type == own)];
                var type = new LiveType(idle.Count, vehicle, TariffEstimate.From(bids), tables[vehicle.Table]);
                idle.Add(new RouteTail(type, type.AtDepot, now, []));
                tails.AddRange(tours.Select(tour => TailOf(tour, type, now)));
                _origins.Add((carrier, own));

                // Without a bid nothing is known of a type's costs, and it would look free.
                spare.Add(bids.Length > 0 ? pool.Spare[own] : 0);
            }
        }

        _pooled = new OpenPlan([.. idle], [.. spare], tails, [.. pools.SelectMany(pool => pool.Unserved)]);
    }

    /// <summary>Proposals that share no carrier.</summary>
    /// <param name="newJobs">The number of jobs that these carriers have been given since their last resale.</param>
    /// <param name="isRepeat">Whether those jobs have been through a resale among other carriers.</param>
    public ResaleProposal[] Propose(int newJobs, bool isRepeat, double effort, Rng rng, CancellationToken cancellation)
    {
        var replanner = new Replanner(MayLeave, effort, rng, cancellation);
        var plan = isRepeat ? replanner.Anneal(_pooled, newJobs) : replanner.Improve(_pooled, newJobs);
        var before = Holders(_pooled).ToDictionary(held => held.Job.Number, held => held.Carrier);
        JobMove[] moves =
        [
            .. Holders(plan)
                .Select(held => new JobMove(held.Job, before[held.Job.Number], held.Carrier))
                .Where(move => move.From != move.To)
                .OrderBy(move => move.Job.Number),
        ];

        // Carriers that are linked by moves end with the same label.
        var labels = _carriers.ToDictionary(carrier => carrier);
        foreach (var move in moves)
        {
            var (old, kept) = (labels[move.From], labels[move.To]);
            Array.ForEach(_carriers, carrier => labels[carrier] = labels[carrier] == old ? kept : labels[carrier]);
        }

        return [.. moves.GroupBy(move => labels[move.From]).Select(linked => ProposalOf([.. linked], plan))];
    }

    private static RouteTail TailOf(PooledTour tour, LiveType type, double now)
    {
        var (head, visits) = (tour.Work.Head with { Type = type.Number }, tour.Work.Visits);
        var drives = new RouteTail(type, head, now, visits, cost: 0).Drives;
        return new(
            type,
            head,
            now,
            visits,
            type.Tariff.Of(tour.Bid.Km, tour.Bid.Minutes) + head.Charges + drives.Charge
        );
    }

    /// <summary>Only its owner may leave a job unserved, and its cost for doing so is the job's price.</summary>
    private bool MayLeave(LiveJob job) => job is { Price: not null, Owner: { } owner } && _carriers.Contains(owner);

    private IEnumerable<(LiveJob Job, int Carrier)> Holders(OpenPlan plan) =>
        plan
            .Tails.SelectMany(tail => tail.Jobs, (tail, job) => (job, _origins[tail.Type.Number].Carrier))
            .Concat(plan.Unserved.Select(job => (job, job.Owner!.Value)));

    private ResaleProposal ProposalOf(JobMove[] moves, OpenPlan plan)
    {
        var carriers = moves.SelectMany(move => new[] { move.From, move.To }).Distinct().Order();
        return new ResaleProposal(moves, [.. carriers.Select(carrier => (carrier, BundleOf(carrier)))]);

        ResaleBundle BundleOf(int carrier) =>
            new(
                [.. moves.Where(move => move.From == carrier).Select(move => move.Job.Number)],
                [.. moves.Where(move => move.To == carrier).Select(move => move.Job)],
                [
                    .. from tail in plan.Tails
                    let origin = _origins[tail.Type.Number]
                    where origin.Carrier == carrier
                    select new VehicleWork(tail.Head with { Type = origin.Type }, tail.Visits),
                ],
                [.. plan.Unserved.Where(job => job.Owner == carrier)]
            );
    }
}
