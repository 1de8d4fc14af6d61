using System.Reflection;

namespace FreightMarket.Silo;

/// <summary>Identifies this build of FreightMarket.</summary>
internal static class Build
{
    /// <summary>The release number, and a hash of the sources that decide results.</summary>
    public static readonly string Version = typeof(Build)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;
}
