using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Engine.Booking;

/// <summary>
/// One section's side of <see cref="BookingStage"/>. It is played again after an interruption, so it must be safe to
/// repeat.
/// </summary>
internal interface IClaimants
{
    bool AppliesTo(Scenario scenario);

    /// <summary>Starts the section's actors, and lists them in a fixed order.</summary>
    Task<IReadOnlyList<Claimant>> Start(IRunHost host, Scenario scenario, RunResult soFar);

    /// <summary>Adds its section to the result. Each claimant holds the whole of its last bid.</summary>
    Task<RunResult> Collect(
        IRunHost host,
        Scenario scenario,
        RunResult soFar,
        IReadOnlyList<Claimant> claimants,
        BookingOutcome booking
    );
}
