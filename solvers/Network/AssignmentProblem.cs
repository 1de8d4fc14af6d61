using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>One demand to assign. <paramref name="ExtraFlows"/> congest the links but never move.</summary>
internal sealed record AssignmentProblem(RoadNetwork Roads, TripTable Trips, double[]? ExtraFlows = null);
