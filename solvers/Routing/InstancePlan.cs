using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// Routes and unserved customers, by their numbers in a .sol file. Where the instance lists its vehicles, each has its
/// route, empty or not.
/// </summary>
internal sealed record InstancePlan(int[][] Routes, (int Customer, UnservedStopCause Cause)[] Unserved);
