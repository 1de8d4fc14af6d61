namespace FreightMarket.Grains.Booking;

internal sealed class BookingStage : IStage
{
    public string Name => "booking";

    public bool AppliesTo(Scenario scenario) => scenario.Intermodal is not null || scenario.Truckload is not null;

    public Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar) => throw new RunFailedException("not built yet");
}
