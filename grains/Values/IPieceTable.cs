namespace FreightMarket.Grains.Values;

/// <summary>The stored pieces of large values, and who owns them. Every method is safe to repeat.</summary>
internal interface IPieceTable
{
    /// <summary>
    /// Makes the owner one of these pieces' owners, and lists those that are not stored. Once it returns, the others
    /// stay until the owner is released.
    /// </summary>
    Task<IReadOnlyList<string>> ClaimPieces(string owner, IReadOnlyCollection<string> hashes);

    /// <summary>Stores a piece that has been claimed.</summary>
    Task PutPiece(string hash, byte[] payload);

    /// <summary>Returns null if the piece is not stored.</summary>
    Task<byte[]?> GetPiece(string hash);
}
