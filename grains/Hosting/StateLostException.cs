namespace FreightMarket.Grains.Hosting;

/// <summary>What the activation knows no longer holds, so a fresh activation must replace it.</summary>
internal sealed class StateLostException(string message, Exception? cause = null) : Exception(message, cause);
