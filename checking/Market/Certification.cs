using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Completes a market's result with what only the checker may say, so that no solver vouches for itself.
/// </summary>
internal static class Certification
{
    /// <summary>
    /// Adds whether the result is an equilibrium, the gains that are left, and why each free node is unserved.
    /// </summary>
    public static MarketResult Attach(MarketSection market, Geography geography, MarketResult result)
    {
        var index = new MarketIndex(market, geography);
        var certificate = new Certificate(index, [.. result.Companies]);
        var reasons = new UnservedReasons(index, certificate);
        var freeNodes = market.Nodes.Index().Where(node => certificate.Holders[node.Index] is null);
        return result with
        {
            Equilibrium = certificate.Holds,
            LargestGain = Numbers.Tidy(certificate.LargestGain),
            Companies =
            [
                .. result.Companies.Select(
                    (company, position) =>
                        company with
                        {
                            LargestGain = Numbers.Tidy(certificate.LargestGainOf(index.FirmOf[position])),
                        }
                ),
            ],
            Unserved = [.. freeNodes.Select(node => new UnservedNode(node.Item.Id, reasons.Of(node.Index)))],
        };
    }
}
