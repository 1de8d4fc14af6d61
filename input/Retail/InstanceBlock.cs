using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Retail;

/// <summary>A line that starts with a word, and the lines of numbers under it.</summary>
/// <param name="Name">In capitals, with underscores between its words.</param>
/// <param name="Head">What follows the name on its line.</param>
/// <param name="IsKey">Whether a colon or an equals sign follows the name.</param>
internal sealed record InstanceBlock(string Name, ValueLine Head, bool IsKey, List<ValueLine> Rows);
