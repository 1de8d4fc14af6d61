using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Grains.Intermodal;
using FreightMarket.Grains.Runs;
using FreightMarket.Grains.Truckload;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Booking;

/// <summary>Plans intermodal and truckload together, since they book the same fleets.</summary>
internal sealed class BookingStage : IStage
{
    private static readonly IClaimants[] Sections = [new IntermodalClaimants(), new TruckloadClaimants()];

    public string Name => "booking";

    public bool AppliesTo(Scenario scenario) => scenario.Intermodal is not null || scenario.Truckload is not null;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar)
    {
        IClaimants[] sections = [.. Sections.Where(section => section.AppliesTo(scenario))];
        var claimants = await Task.WhenAll(sections.Select(section => section.Brief(run, scenario, soFar)));
        await run.AskAll(LedgerAddress.All(scenario), pair => pair.Ledger.In(run).Brief(pair.Slice));

        var name = scenario switch
        {
            { Truckload: null } => "intermodal",
            { Intermodal: null } => "truckload",
            _ => Name,
        };
        var supply = scenario.Intermodal is null ? null : ForwarderSlice.Supply(scenario);
        var booking = run.Grain<IBookingGrain>();
        await run.Brief(booking, new BookingInput(name, [.. claimants.SelectMany(listed => listed)], supply));
        var outcome = await run.Ask(booking.Coordinate);
        foreach (var (section, own) in sections.Zip(claimants))
        {
            soFar = await section.Collect(run, scenario, soFar, own.Count, outcome);
        }

        return soFar;
    }

    public Task Abandon(RunContext run, Scenario scenario) =>
        run.AskAll(LedgerAddress.All(scenario), pair => pair.Ledger.In(run).Close());
}
