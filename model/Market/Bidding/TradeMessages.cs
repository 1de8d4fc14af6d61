namespace FreightMarket.Model.Market.Bidding;

/// <summary>Asks a firm for its bids in a trade round.</summary>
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

internal sealed record TradeBids(TradeBid[] All);

/// <summary>
/// A bid to take some of a holder's nodes and give it other nodes. A bid without a holder is for free nodes alone.
/// </summary>
/// <param name="AtAsk">Whether the bid accepts the posted ask for one node, so that the holder need not answer.</param>
internal sealed record TradeBid(Commitment Commitment, int? Holder, int[] Takes, int[] Gives, bool AtAsk = false);

/// <summary>A plan that a firm is ready to adopt. Only the firm knows what the option stands for.</summary>
/// <param name="Gain">The change in the firm's profit, while its rivals' quantity stays as it is.</param>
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

/// <summary>Tells a firm which option to adopt or which node it sold. With neither, it only posts prices.</summary>
internal sealed record Settlement(double Others, int? Option = null, int? Sold = null) : IActorCall<Posting>;
