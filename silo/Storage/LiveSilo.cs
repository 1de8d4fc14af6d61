using System.Data.Common;
using System.Net;
using System.Net.Sockets;
using FreightMarket.Silo.Cluster;
using Npgsql;

namespace FreightMarket.Silo.Storage;

/// <summary>A silo that has lately shown signs of life.</summary>
internal sealed record LiveSilo(IPAddress Address, int Port, SiloName Name);
