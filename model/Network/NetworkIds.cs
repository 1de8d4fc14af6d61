namespace FreightMarket.Model.Network;

/// <summary>The ids of nodes, links and zones.</summary>
internal static class NetworkIds
{
    /// <summary>
    /// The id without a trailing ".0". Tools such as pandas write the whole numbers of a column with gaps that way.
    /// </summary>
    public static string Plain(string id) =>
        id is [_, .., '.' or ',', '0'] && id[..^2].TrimStart('-').All(char.IsAsciiDigit) ? id[..^2] : id;
}
