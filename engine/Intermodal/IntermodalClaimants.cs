using FreightMarket.Engine.Booking;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Engine.Intermodal;

/// <summary>Starts an actor for each forwarder before booking, and joins their plans after it.</summary>
internal sealed class IntermodalClaimants : IClaimants
{
    public bool AppliesTo(Scenario scenario) => scenario.Intermodal is not null;

    public async Task<IReadOnlyList<Claimant>> Start(IRunHost host, Scenario scenario, RunResult soFar)
    {
        var slices = await host.Solve("intermodal.slice", _ =>
            ForwarderSlice.All(scenario, Geography.Of(scenario, soFar.Network))
        );
        await Task.WhenAll(slices.Select((slice, index) => host.Start(ForwarderActor.Kind, $"{index}", slice)));
        return [.. slices.Select(ClaimantOf)];
    }

    public async Task<RunResult> Collect(
        IRunHost host,
        Scenario scenario,
        RunResult soFar,
        IReadOnlyList<Claimant> claimants,
        BookingOutcome booking
    )
    {
        var plans = await claimants
            .Select(async forwarder => (await host.StateOf<ForwarderPlan>(ForwarderActor.Kind[forwarder.Actor]))!)
            .InOrder();
        var holds = await LedgerAddress.All(scenario).Select(pair => host.StateOf<Holds>(pair.Ledger.Actor)).InOrder();
        ResourceNeed[] taken = [.. holds.SelectMany(ledger => ledger?.Confirmed ?? []).SelectMany(ask => ask.Needs)];
        var result = await host.Solve("intermodal.result", _ =>
            IntermodalResultBuilder.Join(scenario, Geography.Of(scenario, soFar.Network), plans, taken, booking)
        );
        return soFar with { Intermodal = result };
    }

    private static Claimant ClaimantOf(ForwarderSlice slice, int index) =>
        new(
            slice.Forwarder ?? "intermodal",
            $"{index}",
            [.. slice.Fleets.Select(fleet => fleet.Id)],
            [.. slice.Section.Trains.Select(train => train.Id)]
        )
        {
            IsForwarder = true,
        };
}
