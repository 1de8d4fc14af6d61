namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a company publishes of its plan.</summary>
/// <param name="Nodes">The nodes that it serves, ascending.</param>
/// <param name="Supply">The most that it offers to carry.</param>
/// <param name="Profit">For the standings alone, at that <paramref name="Revenue"/>; no decision uses it.</param>
internal sealed record CompanyStatement(int[] Nodes, double Supply, double Revenue, double Profit)
{
    public static readonly CompanyStatement Idle = new([], 0, 0, 0);
}

/// <summary>
/// Asks for a plan without the nodes that the company has just lost, or lost before, and without the held ones.
/// </summary>
/// <param name="IsLast">The auction is closing, so the company may only drop nodes.</param>
internal sealed record TenderCall(int[] Lost, Surroundings Surroundings, bool IsLast = false);

/// <summary>A delivery cost for each node of the statement.</summary>
internal sealed record Tender(CompanyStatement Statement, double[] Bids);

/// <summary>
/// A holder's firm price for one node: the revenue on the supply that it would lose, less the rebate.
/// </summary>
internal sealed record SaleOffer(int Node, double Supply, double Rebate);

/// <summary>
/// A string of nodes for sale. Element [i][k] is the rebate on buying k + 1 of them together, from the i-th on.
/// </summary>
internal sealed record Lot(int[] Nodes, double[][] Rebates);

/// <summary>The fee that a company would want for taking on a node, beside the revenue on its freight.</summary>
internal sealed record Want(int Node, double Fee);

/// <summary>Indicative prices, from which a rival works out which bundles and swaps are worth bidding for.</summary>
/// <param name="Surplus">Its production less its attraction: it values whichever it is short of.</param>
/// <param name="Room">About how many more nodes it could take on.</param>
/// <param name="LargestLoad">It counts no node for more than this.</param>
internal sealed record PriceList(Lot[] Lots, Want[] Wants, double Surplus, int Room, double LargestLoad);

/// <summary>What a company posts after each change of its plan. A node that it cannot give up has no offer.</summary>
internal sealed record Posting(CompanyStatement Statement, SaleOffer[] Offers, PriceList? Prices);

/// <summary>What losing a node would cost its holder now, and how the holder's quantity would change.</summary>
internal sealed record Ask(int Node, int Holder, double Price, double Shift);

/// <summary>The rival to bargain with this round, and what one more unit would earn it.</summary>
internal sealed record Partner(int Company, PriceList Prices, double UnitValue);

/// <summary>Asks for bids.</summary>
/// <param name="LeastGain">A bid that gains no more than this is not wanted.</param>
/// <param name="Replan">Whether to search its own and the free nodes in depth.</param>
internal sealed record BidCall(Surroundings Surroundings, Ask[] Asks, double LeastGain, bool Replan, Partner? Partner);

/// <summary>A plan that a company is ready to adopt. Only the company knows what the option stands for.</summary>
/// <param name="Gain">In profit, while the others' quantity stays as it is.</param>
/// <param name="Shift">The change in its quantity.</param>
/// <param name="Claims">The free nodes that it needs.</param>
internal sealed record Commitment(int Option, double Gain, double Shift, int[] Claims);

/// <summary>
/// A bid to take some of a holder's nodes and leave it others. Without a holder, it is for free nodes alone.
/// </summary>
/// <param name="AtAsk">It accepts the holder's posted ask for one node, so the holder need not answer.</param>
internal sealed record TradeBid(Commitment Commitment, int? Holder, int[] Takes, int[] Gives, bool AtAsk = false);

internal sealed record TradeBids(TradeBid[] All);

/// <summary>Asks a holder what each bundle would cost it.</summary>
internal sealed record AnswerCall(Surroundings Surroundings, Bundle[] Bundles);

/// <summary>
/// The holder would lose <paramref name="Takes"/>, could use <paramref name="Gives"/>, and could not use the claimed
/// nodes.
/// </summary>
internal sealed record Bundle(int[] Takes, int[] Gives, int[] Claims);

internal sealed record Answers(Commitment[] All);

/// <summary>
/// The option to adopt, or the node sold at its ask. With neither, the company only posts its prices.
/// </summary>
internal sealed record Settlement(double Others, int? Option = null, int? Sold = null);
