using System.Data.Common;
using Orleans.Storage;

namespace FreightMarket.Grains.Hosting;

/// <summary>The activation no longer knows what is stored, and must make way for a fresh one.</summary>
internal sealed class StateLostException(Exception cause) : Exception(cause.Message, cause);
