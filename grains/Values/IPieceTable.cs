namespace FreightMarket.Grains.Values;

/// <summary>The stored pieces of large values, and who owns them. Every method is safe to repeat.</summary>
internal interface IPieceTable
{
    /// <summary>
    /// Adds the owner to these pieces, and lists the pieces that are not stored yet. Once it returns, the stored pieces
    /// stay until the owner is released.
    /// </summary>
    Task<IReadOnlyList<string>> ClaimPieces(string owner, IReadOnlyCollection<string> hashes);

    /// <summary>Stores a piece that has been claimed.</summary>
    Task PutPiece(string hash, byte[] payload);

    /// <summary>Returns null if the piece is not stored.</summary>
    Task<byte[]?> GetPiece(string hash);
}
