using FreightMarket.Engine.Intermodal;
using FreightMarket.Engine.Truckload;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Engine.Booking;

/// <summary>Plans intermodal and truckload together, since they book the same fleets.</summary>
internal sealed class BookingStage : IStage
{
    private static readonly IClaimants[] Sections = [new IntermodalClaimants(), new TruckloadClaimants()];

    public string Name => "booking";

    public bool AppliesTo(Scenario scenario) => scenario.Intermodal is not null || scenario.Truckload is not null;

    public async Task<RunResult> Plan(IRunHost host, Scenario scenario, RunResult soFar)
    {
        IClaimants[] sections = [.. Sections.Where(section => section.AppliesTo(scenario))];
        var claimants = await Task.WhenAll(sections.Select(section => section.Start(host, scenario, soFar)));
        await Task.WhenAll(
            LedgerAddress.All(scenario).Select(pair => host.Start(pair.Ledger.Kind, pair.Ledger.Id, pair.Input))
        );

        var name = scenario switch
        {
            { Truckload: null } => "intermodal",
            { Intermodal: null } => "truckload",
            _ => Name,
        };
        var supply = scenario.Intermodal is null ? null : ForwarderSlice.Supply(scenario);
        var input = new BookingInput(name, [.. claimants.SelectMany(listed => listed)], supply);
        var outcome = await host.Coordinate(BookingCoordinator.Kind, input);
        foreach (var (section, own) in sections.Zip(claimants))
        {
            soFar = await section.Collect(host, scenario, soFar, own, outcome);
        }

        return soFar;
    }

    public Task Abandon(IRunHost host, Scenario scenario) =>
        Task.WhenAll(LedgerAddress.All(scenario).Select(pair => host.Close(pair.Ledger.Actor)));
}
