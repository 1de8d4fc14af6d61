using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.GrainInterfaces.Booking;

/// <summary>Plays rounds among forwarders and truckload carriers until the ledgers grant every bid whole.</summary>
[Alias("booking")]
internal interface IBookingGrain : ICoordinatorGrain<BookingInput, BookingOutcome>;
