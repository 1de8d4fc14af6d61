using System.Text;
using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Network;

/// <summary>A TNTP flow file. As in the published ones, the cost includes the weighted toll and length.</summary>
internal static class FlowFile
{
    public static string Write(RoadNetwork roads, Traffic traffic)
    {
        var text = new StringBuilder("From\tTo\tVolume\tCost\n");
        foreach (var (road, link) in roads.Links.Zip(traffic.Links).Where(row => !roads.IsTurn(row.First)))
        {
            text.Append($"{Id(link.From)}\t{Id(link.To)}\t{link.Flow:R}\t{link.Minutes + road.FixedCost:R}\n");
        }

        return text.ToString();
    }

    // A GMNS id may hold spaces, at which readers of this format split.
    private static string Id(string node) =>
        string.Concat(node.Select(letter => char.IsWhiteSpace(letter) ? '_' : letter));
}
