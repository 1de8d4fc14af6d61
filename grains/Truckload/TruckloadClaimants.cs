using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Truckload;
using FreightMarket.Grains.Booking;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Truckload;

namespace FreightMarket.Grains.Truckload;

/// <summary>Briefs a grain for each part of the lanes before booking, and joins their reports after it.</summary>
internal sealed class TruckloadClaimants : IClaimants
{
    public bool AppliesTo(Scenario scenario) => scenario.Truckload is not null;

    public async Task<IReadOnlyList<Claimant>> Brief(RunContext run, Scenario scenario, RunResult soFar)
    {
        var parts = await run.Solve("truckload.slice", _ =>
            TruckloadPart.Split(scenario, Geography.Of(scenario, soFar.Network))
        );
        var carriers = await Brief(run, scenario, parts, "part");
        return
        [
            .. parts.Zip(carriers, (part, grain) =>
                new Claimant(part.Name, grain.GetGrainId().ToString(), [.. part.Fleets.Select(fleet => fleet.Id)], [])
            ),
        ];
    }

    public async Task<RunResult> Collect(
        RunContext run,
        Scenario scenario,
        RunResult soFar,
        int claimants,
        BookingOutcome booking
    )
    {
        var geography = Geography.Of(scenario, soFar.Network);
        var turn = new Turn(booking.Rounds.Count + 1);
        var pools = await Brief(
            run,
            scenario,
            await run.Solve("truckload.slice", _ => TruckloadPart.SplitPooled(scenario, geography)),
            "pool"
        );
        var booked = new BookedVehicles([.. FleetUses.Of(scenario, soFar)]);
        var pooled = run.AskAll(pools, pool => pool.Compare(turn, booked));
        var reports = await run.AskAll(Grains(run, "part", claimants), carrier => carrier.Report(turn));
        return soFar with
        {
            Truckload = TruckloadResultBuilder.Join(scenario.Truckload!, geography.HasKm, reports, await pooled),
        };
    }

    private static ITruckloadGrain[] Grains(RunContext run, string kind, int count) =>
        [.. Enumerable.Range(0, count).Select(index => run.Grain<ITruckloadGrain>($"{kind}-{index}"))];

    private static async Task<ITruckloadGrain[]> Brief(
        RunContext run,
        Scenario scenario,
        IReadOnlyList<TruckloadPart> parts,
        string kind
    )
    {
        var grains = Grains(run, kind, parts.Count);
        await Task.WhenAll(
            grains.Zip(parts, (grain, part) => run.Brief(grain, new TruckloadSlice(part, scenario.Seed)))
        );
        return grains;
    }
}
