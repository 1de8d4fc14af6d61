namespace FreightMarket.Input;

/// <summary>The ids of one table. It is not complete when rows or ids could not be read.</summary>
internal sealed class KnownIds(string kind, IEnumerable<string> ids, bool complete = true)
{
    private readonly HashSet<string> _ids = [.. ids];

    public string Kind => kind;

    public bool Complete => complete;

    public IReadOnlyCollection<string> Ids => _ids;

    public bool Contains(string id) => _ids.Contains(id);
}
