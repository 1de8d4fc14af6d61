using FreightMarket.Model.Booking;

namespace FreightMarket.GrainInterfaces.Booking;

/// <summary>Plays rounds among forwarders and truckload carriers until the ledgers grant every bid whole.</summary>
[Alias("booking")]
internal interface IBookingGrain : ICoordinatorGrain<BookingBrief, BookingOutcome>;

/// <summary><paramref name="Section"/> names the rounds in progress reports and metrics.</summary>
internal sealed record BookingBrief(string Section, IReadOnlyList<Claimant> Claimants);

/// <summary>The log of every round. The plans stay with the claimants.</summary>
internal sealed record BookingOutcome(IReadOnlyList<BookingRound> Rounds);
