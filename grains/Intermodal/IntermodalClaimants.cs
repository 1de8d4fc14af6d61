using FreightMarket.GrainInterfaces.Intermodal;
using FreightMarket.Grains.Booking;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Intermodal;

/// <summary>Briefs a grain for each forwarder before booking, and joins their plans after it.</summary>
internal sealed class IntermodalClaimants : IClaimants
{
    public bool AppliesTo(Scenario scenario) => scenario.Intermodal is not null;

    public async Task<IReadOnlyList<Claimant>> Brief(RunContext run, Scenario scenario, RunResult soFar)
    {
        var slices = await run.Solve("intermodal.slice", _ =>
            ForwarderSlice.All(scenario, Geography.Of(scenario, soFar.Network))
        );
        await Task.WhenAll(slices.Select((slice, index) => run.Brief(Forwarder(run, index), slice)));
        return [.. slices.Select((slice, index) => ClaimantOf(slice, Forwarder(run, index)))];
    }

    public async Task<RunResult> Collect(
        RunContext run,
        Scenario scenario,
        RunResult soFar,
        int claimants,
        BookingOutcome booking
    )
    {
        var plans = await run.AskAll(Enumerable.Range(0, claimants), index => Forwarder(run, index).Plan());
        var holds = await run.AskAll(LedgerAddress.All(scenario), pair => pair.Ledger.In(run).Read());
        ResourceNeed[] taken = [.. holds.SelectMany(ledger => ledger.Confirmed).SelectMany(ask => ask.Needs)];
        var result = await run.Solve("intermodal.result", _ =>
            IntermodalResultBuilder.Join(scenario, Geography.Of(scenario, soFar.Network), plans, taken, booking)
        );
        return soFar with { Intermodal = result };
    }

    private static Claimant ClaimantOf(ForwarderSlice slice, IForwarderGrain grain) =>
        new(
            slice.Forwarder ?? "intermodal",
            grain.GetGrainId().ToString(),
            [.. slice.Fleets.Select(fleet => fleet.Id)],
            [.. slice.Section.Trains.Select(train => train.Id)]
        )
        {
            IsForwarder = true,
        };

    private static IForwarderGrain Forwarder(RunContext run, int index) => run.Grain<IForwarderGrain>($"{index}");
}
