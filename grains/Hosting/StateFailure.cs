namespace FreightMarket.Grains.Hosting;

/// <summary>Why state could not be read or written: the database was away, its disk was full, or it refused.</summary>
internal enum StateFailure
{
    Outage,
    Full,
    Refused,
}
