namespace FreightMarket.Engine;

/// <summary>
/// Identifies one request to an actor. A repeated turn gets the same answer, and rounds never go back.
/// </summary>
internal sealed record Turn(int Round, int Phase = 0);
