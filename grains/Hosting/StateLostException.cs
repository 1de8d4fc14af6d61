namespace FreightMarket.Grains.Hosting;

/// <summary>Signals that an activation's memory is out of date, so a fresh activation must replace it.</summary>
internal sealed class StateLostException(string message, Exception? cause = null) : Exception(message, cause);
