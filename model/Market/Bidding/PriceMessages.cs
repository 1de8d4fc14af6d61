namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a firm posts after each change of its plan. A node that it cannot give up has no offer.</summary>
internal sealed record Posting(FirmStatement Statement, SaleOffer[] Offers, PriceList? Prices);

/// <summary>A holder's binding price for a node: the margin on the supply that it loses, less the rebate.</summary>
internal sealed record SaleOffer(int Node, double Supply, double CostPerUnit, double Rebate);

/// <summary>What losing a node would change for its holder, while the others' quantities stay as they are.</summary>
/// <param name="Price">The profit that it would lose.</param>
/// <param name="Quantity">Its quantity now.</param>
/// <param name="Shift">The change in that quantity.</param>
internal sealed record Ask(int Node, int Holder, double Price, double Quantity, double Shift);

/// <summary>Indicative prices, from which a rival works out which bundles and swaps are worth bidding for.</summary>
/// <param name="Surplus">The firm's production less its attraction. It values whichever it is short of.</param>
/// <param name="Room">About how many more nodes it could take on.</param>
/// <param name="LargestLoad">The most freight that the firm counts for any one node.</param>
internal sealed record PriceList(Lot[] Lots, Want[] Wants, double Surplus, int Room, double LargestLoad);

/// <summary>Consecutive stops for sale. Rebates[i][k] is the rebate on k + 1 stops, from the i-th on.</summary>
internal sealed record Lot(int[] Nodes, double[][] Rebates);

/// <summary>The fee that a firm would want for taking on a node, beside the revenue on its freight.</summary>
internal sealed record Want(int Node, double Fee);

/// <summary>
/// The rival to bargain with this round, what one more unit would earn it, and how often the two have bargained in
/// vain.
/// </summary>
internal sealed record Partner(int Firm, PriceList Prices, double UnitValue, int Failures);
