namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a firm posts after each change of its plan. A node that it cannot give up has no offer.</summary>
internal sealed record Posting(FirmStatement Statement, SaleOffer[] Offers, PriceList? Prices);

/// <summary>
/// A holder's firm price for one node: the margin on the supply that it would lose, less the rebate.
/// </summary>
internal sealed record SaleOffer(int Node, double Supply, double CostPerUnit, double Rebate);

/// <summary>What losing a node would change for its holder, while the others' quantities stay as they are.</summary>
/// <param name="Price">The profit that it would lose.</param>
/// <param name="Quantity">Its quantity now.</param>
/// <param name="Shift">The change in that quantity.</param>
internal sealed record Ask(int Node, int Holder, double Price, double Quantity, double Shift);

/// <summary>Indicative prices, from which a rival works out which bundles and swaps are worth bidding for.</summary>
/// <param name="Surplus">Its production less its attraction: it values whichever it is short of.</param>
/// <param name="Room">About how many more nodes it could take on.</param>
/// <param name="LargestLoad">It counts no node for more than this.</param>
internal sealed record PriceList(Lot[] Lots, Want[] Wants, double Surplus, int Room, double LargestLoad);

/// <summary>
/// A string of nodes for sale. Element [i][k] is the rebate on buying k + 1 of them together, from the i-th on.
/// </summary>
internal sealed record Lot(int[] Nodes, double[][] Rebates);

/// <summary>The fee that a firm would want for taking on a node, beside the revenue on its freight.</summary>
internal sealed record Want(int Node, double Fee);

/// <summary>
/// The rival to bargain with this round, what one more unit would earn it, and how often the two have bargained in
/// vain.
/// </summary>
internal sealed record Partner(int Firm, PriceList Prices, double UnitValue, int Failures);
