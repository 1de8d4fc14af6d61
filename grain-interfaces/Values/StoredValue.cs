using System.Text.Json.Serialization;

namespace FreightMarket.GrainInterfaces.Values;

/// <summary>
/// A value that may be too large for a message or a state entry. A small value travels inline. A large value lies in
/// the database as pieces, and only its manifest travels.
/// </summary>
internal sealed class StoredValue<T>
{
    public T? Inline { get; init; }

    public Manifest? Manifest { get; init; }

    /// <summary>The large value itself, which is set only in the process that packed it.</summary>
    [JsonIgnore]
    public T? AtHand { get; init; }

    /// <summary>Wraps a value that is small whatever the scenario.</summary>
    public static implicit operator StoredValue<T>(T value) => new() { Inline = value };
}

/// <summary>A large value's JSON text, and the long arrays of numbers that the text refers to by position.</summary>
internal sealed record Manifest(PieceList Json, IReadOnlyList<PieceList> Arrays)
{
    public IEnumerable<string> Hashes() => Arrays.Prepend(Json).SelectMany(list => list.Hashes);
}

/// <summary>A number of bytes, cut into pieces that are named by their SHA-256.</summary>
internal sealed record PieceList(int Bytes, IReadOnlyList<string> Hashes);
