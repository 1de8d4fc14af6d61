using System.Text.RegularExpressions;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>
/// Applies a link_tod table. A network has the same links at all hours, so only the rows that hold throughout every
/// working day change it.
/// </summary>
internal static partial class GmnsTimesOfDay
{
    public static IReadOnlyList<GmnsLink> Apply(
        IReadOnlyList<GmnsLink> links,
        IReadOnlyList<GmnsLinkTod> changes,
        Faults faults
    )
    {
        if (changes.Count == 0)
        {
            return links;
        }

        GmnsLink[] changed = [.. links];
        var positions = links
            .Index()
            .ToLookup(link => NetworkIds.Plain(link.Item.IdAt(link.Index)), link => link.Index);
        var passedOver = new List<GmnsLinkTod>();
        foreach (var change in changes.Where(change => change.LinkId.Length > 0))
        {
            var named = positions[NetworkIds.Plain(change.LinkId)];
            if (!named.Any())
            {
                faults.Add(change, nameof(change.LinkId), $"no link has the id {Words.Quote(change.LinkId)}");
            }
            else if (!WholeWorkingDays().IsMatch(change.TimeDay ?? ""))
            {
                passedOver.Add(change);
            }
            else
            {
                foreach (var position in named)
                {
                    changed[position] = Changed(changed[position], change);
                    faults.Remember(changed[position], faults.OriginOf(links[position]));
                }
            }
        }

        if (passedOver is [var first, ..])
        {
            faults.Warn(
                first,
                nameof(first.TimeDay),
                "only a row that holds all day from Monday to Friday is applied, such as 01111100_0000_2400; "
                    + $"{Words.Count(passedOver.Count, "other row")} left out"
            );
        }

        return changed;
    }

    /// <summary>A new speed or capacity also replaces the columns that would go before it.</summary>
    private static GmnsLink Changed(GmnsLink link, GmnsLinkTod change)
    {
        var keepsTime = change.FreeSpeed is null || link.Length is null;
        var lanes = change.Lanes ?? link.Lanes;
        double? Whole(double? capacity) =>
            change.Capacity is null && link.Lanes > 0 ? capacity * lanes / link.Lanes : null;
        return link with
        {
            AllowedUses = change.AllowedUses ?? link.AllowedUses,
            Toll = change.Toll ?? link.Toll,
            Lanes = lanes,
            Capacity = change.Capacity ?? link.Capacity,
            VdfCap = Whole(link.VdfCap),
            VdfCap1 = Whole(link.VdfCap1),
            FreeSpeed = change.FreeSpeed ?? link.FreeSpeed,
            VdfFftt = keepsTime ? link.VdfFftt : null,
            VdfFftt1 = keepsTime ? link.VdfFftt1 : null,
        };
    }

    // The eight digits stand for Sunday to Saturday, and then holidays.
    [GeneratedRegex("^[01]11111[01]{2}_00:?00_(24:?00|23:?59|00:?00)$")]
    private static partial Regex WholeWorkingDays();
}
