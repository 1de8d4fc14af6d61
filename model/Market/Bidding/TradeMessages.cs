namespace FreightMarket.Model.Market.Bidding;

/// <summary>Asks for bids.</summary>
/// <param name="LeastGain">A bid that gains no more than this is not wanted.</param>
/// <param name="Replan">Whether to search its own and the free nodes in depth.</param>
internal sealed record BidCall(
    int Round,
    Surroundings Surroundings,
    Ask[] Asks,
    double LeastGain,
    bool Replan,
    Partner? Partner
) : IActorCall<TradeBids>;

/// <summary>All of one firm's bids in a round.</summary>
internal sealed record TradeBids(TradeBid[] All);

/// <summary>
/// A bid to take some of a holder's nodes and leave it others. Without a holder, it is for free nodes alone.
/// </summary>
/// <param name="AtAsk">It accepts the holder's posted ask for one node, so the holder need not answer.</param>
internal sealed record TradeBid(Commitment Commitment, int? Holder, int[] Takes, int[] Gives, bool AtAsk = false);

/// <summary>A plan that a firm is ready to adopt. Only the firm knows what the option stands for.</summary>
/// <param name="Gain">In profit, while the others' quantity stays as it is.</param>
/// <param name="Shift">The change in its quantity.</param>
/// <param name="Claims">The free nodes that it needs.</param>
internal sealed record Commitment(int Option, double Gain, double Shift, int[] Claims);

/// <summary>Asks a holder what each bundle would cost it.</summary>
internal sealed record AnswerCall(int Round, Surroundings Surroundings, Bundle[] Bundles) : IActorCall<Answers>;

/// <summary>
/// The holder would lose <paramref name="Takes"/>, could use <paramref name="Gives"/>, and could not use the claimed
/// nodes.
/// </summary>
internal sealed record Bundle(int[] Takes, int[] Gives, int[] Claims);

/// <summary>A holder's commitment for each bundle, in their order.</summary>
internal sealed record Answers(Commitment[] All);

/// <summary>
/// The option to adopt, or the node sold at its ask. With neither, the firm only posts its prices.
/// </summary>
internal sealed record Settlement(double Others, int? Option = null, int? Sold = null) : IActorCall<Posting>;
