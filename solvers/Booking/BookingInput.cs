using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Solvers.Booking;

/// <summary>A forwarder or a truckload carrier, with the ids of the fleets and trains that it may ask for.</summary>
/// <param name="Name">For users, in conflicts and payments.</param>
/// <param name="Actor">The actor's name among the forwarders, or among the carriers.</param>
internal sealed record Claimant(string Name, string Actor, IReadOnlyList<string> Fleets, IReadOnlyList<string> Trains)
{
    /// <summary>Forwarders make offers. Truckload carriers only claim.</summary>
    public bool IsForwarder { get; init; }
}

/// <summary>All that the coordinator of booking knows of the scenario.</summary>
/// <param name="Section">Names the rounds in progress reports and metrics.</param>
/// <param name="Claimants">The forwarders come first.</param>
/// <param name="Supply">
/// The trains, fleets and rules of intermodal, without any order; null without the section.
/// </param>
internal sealed record BookingInput(string Section, IReadOnlyList<Claimant> Claimants, ForwarderSlice? Supply);
