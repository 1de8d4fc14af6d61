using Fastenshtein;

namespace FreightMarket.Input.Reading;

/// <summary>Guesses what a misspelt name meant.</summary>
internal static class Spelling
{
    private const int ChoicesShown = 24;

    /// <summary>A name without its case, spaces and punctuation, so that "Known to" is knownTo.</summary>
    public static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The name that is a slip of the keyboard away, if there is one.</summary>
    public static string? Near(string name, IEnumerable<string> names)
    {
        var bare = Bare(name);
        var allowed = bare.Length switch
        {
            <= 2 => 0,
            <= 4 => 1,
            <= 9 => 2,
            _ => 3,
        };
        return
            Closest(bare, names) is { } closest
            && (Levenshtein.Distance(bare, Bare(closest)) <= allowed || IsShuffled(bare, Bare(closest)))
            ? closest
            : null;
    }

    /// <summary>The end of a message about an unknown name: the nearest one, or else the choices.</summary>
    public static string Suggest(string name, IReadOnlyCollection<string> names)
    {
        var bare = Bare(name);
        var near = Near(name, names)
            ?? names.FirstOrDefault(other => bare.Length >= 4 && Bare(other).Contains(bare, StringComparison.Ordinal));
        if (near is not null)
        {
            return $"did you mean {Words.Quote(near)}?";
        }

        if (names.Count == 0)
        {
            return "there are none";
        }

        var more = names.Count > ChoicesShown ? ", ..." : "";
        return $"expected one of {string.Join(", ", names.Take(ChoicesShown))}{more}";
    }

    private static string? Closest(string bare, IEnumerable<string> names) =>
        bare.Length > Limits.TextLength
            ? null
            : names.MinBy(other => IsShuffled(bare, Bare(other)) ? 0 : Levenshtein.Distance(bare, Bare(other)));

    // Two swapped letters count as two edits, which is too many for a short name.
    private static bool IsShuffled(string a, string b) =>
        a.Length > 2 && a.Length == b.Length && a.Order().SequenceEqual(b.Order());
}
