namespace FreightMarket.Model.Retail;

/// <summary>One owner's share of the result.</summary>
internal sealed record OwnerPlan(IReadOnlyList<RetailRoute> Routes, IReadOnlyList<UnservedStop> Unserved);
