namespace FreightMarket.Solvers.Market.Trading;

/// <summary>One side's part in a deal.</summary>
/// <param name="Gain">The change in its profit if nobody else's quantity changed.</param>
/// <param name="Quantity">Its quantity before the deal.</param>
/// <param name="Shift">The change in that quantity.</param>
internal readonly record struct DealSide(double Gain, double Quantity, double Shift)
{
    /// <summary>Returns this side's part after other deals have moved the market's quantity and price.</summary>
    public DealSide After(double earlierShift, double slope) =>
        this with
        {
            Gain = Gain - (slope * earlierShift * Shift),
        };

    /// <summary>
    /// The change in its profit when the other side's shift moves the price of all that it then carries.
    /// </summary>
    public double TrueGain(DealSide other, double slope) => Gain - (slope * other.Shift * (Quantity + Shift));
}

/// <summary>What a deal is worth, at the price after it.</summary>
/// <param name="Amount">The bidder's true change in profit.</param>
/// <param name="Ask">The holder's true loss.</param>
/// <param name="Potential">
/// The change in the Cournot game's potential function. Every deal must raise it, which is why the rounds end.
/// </param>
internal readonly record struct DealValue(double Amount, double Ask, double Potential)
{
    /// <summary>
    /// A deal must gain the two sides together, and raise the potential. At slope 0 these are the same.
    /// </summary>
    public double Gain => Math.Min(Amount - Ask, Potential);

    public static DealValue Of(DealSide bidder, DealSide holder, double slope) =>
        new(
            Amount: bidder.TrueGain(holder, slope),
            Ask: 0 - holder.TrueGain(bidder, slope),
            Potential: bidder.Gain + holder.Gain - (slope * holder.Shift * bidder.Shift)
        );

    /// <summary>What the bidder pays: the holder's loss, and the holder's share of the joint gain.</summary>
    public double Price(double sellerShare) => Ask + (sellerShare * (Amount - Ask));
}
