using FreightMarket.Model.Travel;

namespace FreightMarket.Model;

/// <summary>The drives of <paramref name="Vehicles"/> identical vehicles of one operator, in order.</summary>
internal sealed record Journey(string Section, string Operator, IReadOnlyList<JourneyLeg> Legs, int Vehicles = 1);

/// <summary>
/// One drive. <paramref name="Load"/> is on board each vehicle, in the section's own unit; 0 is an empty drive.
/// </summary>
internal sealed record JourneyLeg(Site From, Site To, double Load, double? Departure = null);
