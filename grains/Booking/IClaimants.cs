using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>
/// One section's side of <see cref="BookingStage"/>. It is played again after an interruption, so it must be safe to
/// repeat.
/// </summary>
internal interface IClaimants
{
    bool AppliesTo(Scenario scenario);

    /// <summary>Gives each of its grains its slice, and lists them in a fixed order.</summary>
    Task<IReadOnlyList<Claimant>> Brief(RunContext run, Scenario scenario, RunResult soFar);

    /// <summary>Adds its section to the result. Each claimant holds the whole of its last bid.</summary>
    Task<RunResult> Collect(RunContext run, Scenario scenario, RunResult soFar, int claimants, BookingOutcome booking);
}
