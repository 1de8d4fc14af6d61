using FreightMarket.Model.Retail;
using FreightMarket.Solvers;

namespace FreightMarket.Client.Retail;

/// <summary>A problem that `solve` has read. It answers in the format that goes with its file.</summary>
internal interface ISolvable
{
    int Stops { get; }

    /// <summary>Whether it is more than the methods of Polimeni and others can take.</summary>
    bool HasFleets { get; }

    /// <summary>Finds routes, checks them, writes them to the path, and tells the user.</summary>
    void Solve(RetailMethod method, StopRule stopRule, long seed, int threads, string path);
}
