namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// An animation of one layer, in which features change their legend key. At the start, none has a key.
/// </summary>
internal sealed record Replay(string Layer, int Size, IReadOnlyList<ReplayFrame> Frames);

/// <summary>
/// One step of a replay. Features are given by their positions in the layer, and each change is a feature and its new
/// key.
/// </summary>
internal sealed record ReplayFrame(
    string Label,
    string Text,
    IReadOnlyList<int[]> Changes,
    IReadOnlyList<int> Contested,
    IReadOnlyList<string> Events
);
