using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Retail;

/// <summary>
/// The keys and sections of an instance by name. Any that would make it another problem is refused.
/// </summary>
internal sealed class NamedBlocks
{
    private readonly InstanceFile _file;
    private readonly Dictionary<string, InstanceBlock> _blocks = [];

    /// <param name="expected">What the layout can describe, for the message about any other name.</param>
    public NamedBlocks(InstanceFile file, string[] keys, string[] sections, string expected)
    {
        _file = file;
        string[] known = [.. keys, .. sections];
        // What stands before the first key is a title.
        bool IsTitle(InstanceBlock block) => !known.Contains(block.Name) && !(block.IsKey && block.Name.Contains('_'));
        foreach (var block in _file.Blocks.SkipWhile(IsTitle))
        {
            if (!known.Contains(block.Name))
            {
                _file.Fault(
                    block.Head,
                    Spelling.Near(block.Name, known) is { } near
                        ? $"unknown name {Words.Quote(block.Name)}; did you mean {near}?"
                        : $"{Words.Quote(block.Name)} is not supported; expected {expected}"
                );
            }
            else if (!_blocks.TryAdd(block.Name, block) && block.Name != "COMMENT")
            {
                _file.Fault(
                    block.Head,
                    $"expected {block.Name} once, but it is also on line {_blocks[block.Name].Head.Number}"
                );
            }
            else if (keys.Contains(block.Name) && block.Rows is [var stray, ..])
            {
                _file.Fault(stray, "expected the name of a section before these numbers");
            }
        }
    }

    public IEnumerable<string> Names => _blocks.Keys;

    public InstanceBlock this[string name] =>
        _blocks.GetValueOrDefault(name) ?? throw _file.Stop(null, $"{name} is missing");

    public bool Has(string name) => _blocks.ContainsKey(name);

    public ValueLine Value(string key) =>
        this[key].Head is { Values.Length: 1 } line
            ? line
            : throw _file.Stop(this[key].Head, $"expected one value for {key}, found {this[key].Head.Values.Length}");

    public string? Choice(string key, string[] choices)
    {
        var choice = Has(key) ? this[key].Head.Values.FirstOrDefault("").ToUpperInvariant() : null;
        if (choice is not null && !choices.Contains(choice))
        {
            _file.Fault(
                this[key].Head,
                $"{key} {Words.Quote(choice)} is not supported; expected one of {string.Join(", ", choices)}"
            );
        }

        return choice;
    }

    /// <summary>A section's rows in the order of the nodes or vehicles that they start with.</summary>
    /// <param name="columns">Null where a row may have any number of values.</param>
    public ValueLine[] Rows(string name, string subject, int count, string[]? columns)
    {
        var rows = new ValueLine?[count];
        foreach (var row in this[name].Rows)
        {
            if (columns is not null && row.Values.Length != columns.Length + 1)
            {
                _file.Fault(
                    row,
                    $"expected {columns.Length + 1} values in {name} ({subject}, "
                        + $"{string.Join(", ", columns)}), found {row.Values.Length}"
                );
            }
            else if (_file.Whole(row, 0, $"the {subject}", 1, count) is { } number && (rows[number - 1] ??= row) != row)
            {
                _file.Fault(
                    row,
                    $"expected {subject} {number} once in {name}, but it is also on line {rows[number - 1]!.Number}"
                );
            }
        }

        _file.ThrowIfAny();
        var missing = Array.IndexOf(rows, null);
        if (missing >= 0)
        {
            throw _file.Stop(
                this[name].Head,
                $"expected a row for each of the {count} {subject}s in {name}, but {subject} {missing + 1} has none"
            );
        }

        return [.. rows.OfType<ValueLine>()];
    }
}
